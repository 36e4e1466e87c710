#include <boost/numeric/odeint.hpp>
#include <cstdio>
using Vector = boost::numeric::ublas::vector<double>;

int main() {  // w' = t from 0 to 1, in one step
  auto f = [](const Vector &, Vector &out, double t) { out[0] = t; };
  auto jacobian = [](const Vector &, auto &J, double, Vector &dfdt) { J(0, 0) = 0, dfdt[0] = 1; };
  Vector w(1, 0.0);
  boost::numeric::odeint::rosenbrock4<double>().do_step(std::make_pair(f, jacobian), w, 0, 1);
  std::printf("w(1) = %.6f, where order 2 gives 0.5\n", w[0]);
}
