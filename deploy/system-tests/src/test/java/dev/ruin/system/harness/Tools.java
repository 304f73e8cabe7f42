package dev.ruin.system.harness;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.opentest4j.TestAbortedException;

/** Programs other than the JDK and Maven that some tests need. */
public final class Tools {
  private Tools() {}

  /**
   * The program's path. Without it the test is skipped and says so, or fails under {@code
   * -Druin.requireTools=true}.
   */
  public static String require(String program) {
    return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
        .map(folder -> Path.of(folder, program))
        .filter(Files::isExecutable)
        .findFirst()
        .orElseThrow(() -> missing(program))
        .toString();
  }

  /** What to throw for a missing tool that is no program on the PATH. */
  public static RuntimeException missing(String tool) {
    if (Boolean.getBoolean("ruin.requireTools")) {
      return new IllegalStateException(tool + " is required, and is not installed");
    }
    String notice = "SKIPPED a test: " + tool + " is not installed (.ci/run installs it)";
    System.out.println(notice);
    return new TestAbortedException(notice);
  }
}
