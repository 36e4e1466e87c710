/* Ten explicit steps on 16 cells. With an argument, a rank never refreshes its left neighbour. */
#include <math.h>
#include <mpi.h>
#include <stdio.h>

int main(int argc, char **argv) {
  int rank, ranks;
  MPI_Init(&argc, &argv);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &ranks);
  double u[18], own[16];
  const int count = 16 / ranks, first = 1 + rank * count;
  for (int i = 0; i < 18; i++) u[i] = sin(i / 3.0);
  const double stale = u[first - 1];
  for (int step = 0; step < 10; step++) {
    if (argc > 1) u[first - 1] = stale;
    for (int k = 0, i = first; k < count; k++, i++) own[k] = u[i] + (u[i - 1] - 2 * u[i] + u[i + 1]) / 20;
    MPI_Allgather(own, count, MPI_DOUBLE, u + 1, count, MPI_DOUBLE, MPI_COMM_WORLD);
  }
  if (rank == 0) {
    FILE *out = fopen("out.csv", "w");
    fputs("x,u\n", out);
    for (int i = 1; i <= 16; i++) fprintf(out, "%g,%.17g\n", i / 16.0, u[i]);
    fclose(out);
  }
  return MPI_Finalize();
}
