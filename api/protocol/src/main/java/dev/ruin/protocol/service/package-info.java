/** Settings, traces, metrics and threads that are alike in every service. */
package dev.ruin.protocol.service;
