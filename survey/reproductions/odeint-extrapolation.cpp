#include <boost/numeric/odeint/stepper/extrapolation_stepper.hpp>
#include <cstdio>
using State = std::vector<double>;

int main() {  // w' = 1 from w = 0, in one step of size 1
  auto f = [](const State &, State &out, double) { out[0] = 1; };
  boost::numeric::odeint::extrapolation_stepper<4, State> stepper;
  State w{0}, out{0};
  stepper.do_step(f, w, 0.0, out, 1.0);
  stepper.do_step(f, w, 0.0, 1.0);
  std::printf("into another vector: %.6f; in place: %.6f\n", out[0], w[0]);
}
