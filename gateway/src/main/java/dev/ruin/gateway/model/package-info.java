/** The models that have announced themselves, their live workers, and calls to them. */
package dev.ruin.gateway.model;
