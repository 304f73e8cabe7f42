/**
 * Several lines of business with random premiums and diffusion, after Fang, Wang and Zhang (2007).
 *
 * <p>The paper's model (3) is {@link dev.ruin.multiline.book.Book}, and its Lemmas 3 and 4 are in
 * {@link dev.ruin.multiline.book.Cumulant}.
 */
package dev.ruin.multiline;
