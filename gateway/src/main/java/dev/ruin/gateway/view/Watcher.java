package dev.ruin.gateway.view;

/** Is told of a job's changes, on the thread that reads them: so it must not block. */
public interface Watcher {
  void changed(Snapshot snapshot);

  void deleted();

  /** The gateway is stopping. */
  void dismissed();
}
