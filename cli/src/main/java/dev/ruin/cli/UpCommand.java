package dev.ruin.cli;

import dev.ruin.local.Installation;
import dev.ruin.local.LocalPlatform;
import dev.ruin.local.Service;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "up")
final class UpCommand implements Callable<Integer> {
  @Option(names = "--port")
  int port = 8080;

  @Option(names = "--data")
  @Nullable Path data;

  @Option(names = "--kafka")
  @Nullable String kafka;

  @Override
  public Integer call() throws InterruptedException {
    Installation installation = new Installation(Path.of(System.getProperty("ruin.home")));
    Path folder =
        data != null ? data : Path.of(System.getProperty("user.home"), ".ruin", "" + port);
    LocalPlatform platform = new LocalPlatform(installation, folder, kafka);
    Runtime.getRuntime().addShutdownHook(new Thread(platform::close));
    Service gateway = platform.addGateway(port);
    installation.models().forEach(platform::addModel);
    platform.start();
    platform.supervise(System.err::println);
    System.out.println("Ruin is ready at " + gateway.url());
    Thread.currentThread().join();
    return 0;
  }
}
