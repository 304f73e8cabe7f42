/** Request files, in JSON or YAML. */
package dev.ruin.cli.request;
