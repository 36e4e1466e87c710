/* Forward Euler for the heat equation on a square, with the rows shared among the ranks.
 *   mpicc -O2 -I ../../clients heat.c -lm && schemecheck validate -- mpiexec -n 2 ./a.out
 * Rank 0 alone speaks the protocol, and tells the others what to do. */
#include <mpi.h>

#include "schemecheck.c"

static const char *const HELLO =
    "\"name\": \"mpi-heat\", \"equation\": \"pde\", \"dimensions\": [2], \"claims\": "
    "{\"order\": {\"time\": 1, \"space\": 2}, \"stability\": {\"diffusionNumber\": 0.5}}";

typedef struct {
  int nodes, steps; /* no nodes: the input has ended */
  double ratio;     /* D dt / h^2 */
} job;

static void advance(job work, double *u, int rank, int ranks) {
  const int n = work.nodes;
  double *change = calloc(n * n, sizeof *change), *total = malloc(n * n * sizeof *total);
  MPI_Bcast(u, n * n, MPI_DOUBLE, 0, MPI_COMM_WORLD);
  for (int step = 0; step < work.steps; step++) {
    for (int j = 1 + rank; j < n - 1; j += ranks)
      for (int p = j * n + 1; p < j * n + n - 1; p++)
        change[p] = work.ratio * (u[p - 1] + u[p + 1] + u[p - n] + u[p + n] - 4 * u[p]);
    MPI_Allreduce(change, total, n * n, MPI_DOUBLE, MPI_SUM, MPI_COMM_WORLD);
    for (int p = 0; p < n * n; p++) u[p] += total[p];
  }
  free(change);
  free(total);
}

int main(int argc, char **argv) {
  int rank, ranks;
  MPI_Init(&argc, &argv);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &ranks);
  for (;;) {
    sc_task *task = rank == 0 ? sc_next(HELLO) : NULL;
    job work = {0, 0, 0};
    if (task) {
      const double h = task->grid[0][1] - task->grid[0][0], dt = task->times[1] - task->times[0];
      work = (job){task->nodes[0], task->steps, sc_value(task->diffusion[0], 0, 0, 0, 0) * dt / h / h};
    }
    MPI_Bcast(&work, sizeof work, MPI_BYTE, 0, MPI_COMM_WORLD);
    if (work.nodes == 0) break;
    double *u = task ? task->state : malloc(work.nodes * work.nodes * sizeof *u);
    advance(work, u, rank, ranks);
    if (task) sc_reply(task);
    else free(u);
  }
  return MPI_Finalize();
}
