/** A request, checked as far as that is possible without its model. */
package dev.ruin.contract.request;
