package dev.ruin.system.deployment;

import dev.ruin.system.harness.Api;
import dev.ruin.system.harness.Checkout;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What the Dockerfile makes of one of its stages.
 *
 * @param files each copied path in the image, and where it is in the built checkout
 */
record Image(
    List<String> entrypoint,
    Map<String, String> environment,
    String user,
    Map<String, Path> files) {

  static Image of(String target, String model) {
    Map<String, Image> stages = new HashMap<>();
    String stage = "";
    for (String line : Checkout.read(Path.of("deploy/images/Dockerfile")).lines().toList()) {
      String[] words = line.replace("${MODEL}", model).split(" ", -1);
      if (words[0].equals("FROM")) {
        stage = words[3];
        Image base = stages.getOrDefault(words[1], new Image(List.of(), Map.of(), "0", Map.of()));
        stages.put(stage, base);
      } else {
        stages.computeIfPresent(stage, (name, image) -> image.after(words, line));
      }
    }
    return stages.get(target);
  }

  /** The image of a name such as {@code ruin/model-nginar:1.0.0}. */
  static Image named(String name) {
    String service = name.replaceAll("^ruin/|:.*", "");
    return service.equals("gateway")
        ? of("gateway", "")
        : of("model", service.replace("model-", ""));
  }

  private Image after(String[] words, String line) {
    Map<String, String> variables = new HashMap<>(environment);
    Map<String, Path> copied = new HashMap<>(files);
    List<String> command = entrypoint;
    switch (words[0]) {
      case "ENV" -> variables.put(words[1].split("=", 2)[0], words[1].split("=", 2)[1]);
      case "COPY" ->
          copied.put(
              words[words.length - 1],
              Checkout.ROOT.resolve(words[words.length - 2].replaceFirst("^/src/", "")));
      case "ENTRYPOINT" -> command = Yaml.strings(Api.json(line.substring(line.indexOf('['))));
      default -> {}
    }
    return new Image(command, variables, words[0].equals("USER") ? words[1] : user, copied);
  }
}
