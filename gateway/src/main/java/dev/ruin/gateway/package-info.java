/** The gateway's settings and its start. The gateway knows no model: they announce themselves. */
package dev.ruin.gateway;
