#include <boost/numeric/odeint/stepper/implicit_euler.hpp>
#include <cstdio>
using Vector = boost::numeric::ublas::vector<double>;
const double A[3][3] = {{0, 0, 2}, {0, 0, 2}, {-2, -2, 0}};

int main() {  // w' = A w in one step of size 10
  for (double factor : {1.0, 1.01}) {
    auto f = [](const Vector &w, Vector &out, double) {
      for (int i = 0; i < 3; i++) out[i] = A[i][0] * w[0] + A[i][1] * w[1] + A[i][2] * w[2];
    };
    auto jacobian = [=](const Vector &, auto &J, double) {
      for (int k = 0; k < 9; k++) J(k / 3, k % 3) = factor * A[k / 3][k % 3];
    };
    Vector w(3, 1.0);
    boost::numeric::odeint::implicit_euler<double>().do_step(std::make_pair(f, jacobian), w, 0, 10);
    std::printf("Jacobian %g A: w[0] = %g\n", factor, w[0]);
  }
}
