package dev.ruin.cli;

import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;

/**
 * What happens when the process ends, by itself or by a signal. Java runs shutdown hooks all at
 * once; these steps run last first, so that a job is cancelled before its platform stops.
 */
final class Shutdown {
  private static final Deque<Runnable> STEPS = new ConcurrentLinkedDeque<>();

  private static volatile int status = ExitStatus.FAILED;
  private static volatile boolean underWay;

  private Shutdown() {}

  static void install() {
    Runtime.getRuntime().addShutdownHook(new Thread(Shutdown::runSteps));
  }

  static void atExit(Runnable step) {
    STEPS.push(step);
  }

  /** The status with which a signal ends the process. */
  static void onSignalExitWith(int signalStatus) {
    status = signalStatus;
  }

  static boolean isUnderWay() {
    return underWay;
  }

  static void exit(int exitStatus) {
    if (!underWay) {
      status = exitStatus;
    }
    System.exit(exitStatus);
  }

  private static void runSteps() {
    underWay = true;
    try {
      STEPS.forEach(Runnable::run);
    } finally {
      Runtime.getRuntime().halt(status);
    }
  }
}
