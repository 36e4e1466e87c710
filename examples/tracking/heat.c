/* u_t = u_xx on (0, 1) from sin(pi x), by explicit Euler. Usage: ./heat CELLS */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#define END 0.1
#define COURANT 0.2

int main(int argc, char **argv) {
  const int cells = argc > 1 ? atoi(argv[1]) : 100;
  const double pi = acos(-1), h = 1.0 / cells;
  const int steps = (int)ceil(END / (COURANT * h * h));
  const double ratio = END / steps / (h * h);
  double *u = calloc(cells + 1, sizeof *u), *next = calloc(cells + 1, sizeof *next);
  for (int i = 1; i < cells; i++) u[i] = sin(pi * i * h);

  for (int step = 0; step < steps; step++) {
    for (int i = 1; i < cells; i++) next[i] = u[i] + ratio * (u[i - 1] - 2 * u[i] + u[i + 1]);
    double *old = u;
    u = next;
    next = old;
  }

  double sum = 0;
  for (int i = 1; i < cells; i++) sum += pow(u[i] - exp(-pi * pi * END) * sin(pi * i * h), 2);
  printf("%d steps, L2 error = %.6e\n", steps, sqrt(h * sum));
  return 0;
}
