/** Compose, the Kubernetes manifests and monitoring, as far as no container engine is needed. */
package dev.ruin.system.deployment;
