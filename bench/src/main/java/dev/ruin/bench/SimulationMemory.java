package dev.ruin.bench;

/** Shows that memory does not grow with the number of paths. */
final class SimulationMemory {
  private static final int FEW = 50_000;
  private static final int MANY = 5_000_000;

  private SimulationMemory() {}

  static void report() {
    Table table =
        new Table(
            "Memory of a simulation",
            "Workload",
            "Live heap, 50,000 paths",
            "5,000,000 paths",
            "Bytes allocated for each further path");
    for (String model : Workloads.MODELS) {
      Runnable few = paths(model, FEW);
      Runnable many = paths(model, MANY);
      table.row(
          model,
          Table.size(Heap.mostLiveDuring(few)),
          Table.size(Heap.mostLiveDuring(many)),
          Table.number((Heap.allocatedBy(many) - Heap.allocatedBy(few)) / (MANY - FEW)));
    }
  }

  private static Runnable paths(String model, int paths) {
    return () ->
        Workloads.engine(model)
            .run(Workloads.baseline(model, Workloads.simulation(1, "'paths': " + paths)));
  }
}
