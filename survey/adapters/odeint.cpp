// Boost.odeint. The orders are from its table "Stepper Algorithms", or are template arguments. It
// gives none for its dense output, which is therefore only claimed to converge.
#include <boost/numeric/odeint.hpp>
#include <boost/version.hpp>
#include <functional>
#include <map>
#include <string>

#include "variants.h"

using namespace boost::numeric::odeint;
using State = std::vector<double>;
using Column = boost::numeric::ublas::vector<double>;
using Matrix = boost::numeric::ublas::matrix<double>;

static sc_task *task;
static std::map<std::string, std::function<void()>> solvers;

static void add(const std::string &name, const char *fields, claims said, std::function<void()> solve) {
  offer(name.c_str(), "", fields, said);
  solvers[name] = solve;
}

struct Slope {
  template <class Values> void operator()(const Values &w, Values &out, double t) const {
    sc_rhs(task, SC_ALL_PARTS, t, &w[0], &out[0]);
  }
};

struct Jacobian {
  void operator()(const Column &w, Matrix &out, double t) const {
    sc_jacobian(task, SC_ALL_PARTS, t, &w[0], &out(0, 0), nullptr);
  }
  void operator()(const Column &w, Matrix &out, double t, Column &dfdt) const {
    sc_jacobian(task, SC_ALL_PARTS, t, &w[0], &out(0, 0), &dfdt[0]);
  }
};

static const auto WITH_JACOBIAN = std::make_pair(Slope(), Jacobian());

// Calls step(w, t, dt) for each step of the task.
template <class Values = State, class Step> void march(Step step) {
  Values w(task->size);
  std::copy_n(task->state, task->size, w.begin());
  for (int n = 0; n < task->steps; n++) step(w, task->times[n], task->times[n + 1] - task->times[n]);
  std::copy(w.begin(), w.end(), task->state);
}

// Calls at(time, out) for each output within a step.
template <class Values, class At> void interpolate(double t, double dt, At at) {
  for (int k = 0; k < task->outputs; k++) {
    if (task->output_times[k] <= t || task->output_times[k] > t + dt) continue;
    Values out(task->size);
    at(task->output_times[k], out);
    std::copy(out.begin(), out.end(), task->output_states + k * task->size);
  }
}

template <class Values> void embed(Values &w, const Values &error) {
  for (int i = 0; task->embedded && i < task->size; i++) w[i] -= error[i];
}

template <class Stepper> void in_place() {
  Stepper stepper;
  march([&](State &w, double t, double dt) { stepper.do_step(Slope(), w, t, dt); });
}

template <class Stepper> void out_of_place() {
  Stepper stepper;
  march([&](State &w, double t, double dt) { stepper.do_step(Slope(), State(w), t, w, dt); });
}

template <class Stepper> void pair() {
  Stepper stepper;
  State error(task->size);
  march([&](State &w, double t, double dt) {
    stepper.do_step(Slope(), w, t, dt, error);
    embed(w, error);
  });
}

static void dormand_prince() {
  runge_kutta_dopri5<State> stepper;
  State slope(task->size), next = slope, error = slope;
  march([&](State &w, double t, double dt) {
    const State old = w;
    if (t == task->times[0] || task->embedded) Slope()(w, next, t);
    stepper.do_step(Slope(), old, slope = next, t, w, next, dt, error);
    interpolate<State>(t, dt, [&](double time, State &out) {
      stepper.calc_state(time, out, old, slope, t, w, next, t + dt);
    });
    embed(w, error);
  });
}

static void rosenbrock() {
  rosenbrock4<double> stepper;
  Column error(task->size);
  march<Column>([&](Column &w, double t, double dt) {
    const Column old = w;
    stepper.do_step(WITH_JACOBIAN, old, t, w, dt, error);
    interpolate<Column>(t, dt, [&](double time, Column &out) {
      stepper.prepare_dense_output();
      stepper.calc_state(time, out, old, t, w, t + dt);
    });
  });
}

// Its iteration has no limit, so one is set here.
static void backward_euler() {
  implicit_euler<double> stepper(1e-11);
  int calls;
  const auto limited = [&](const Column &w, Column &out, double t) {
    if (calls++ > 200) throw std::runtime_error("the iteration did not converge");
    Slope()(w, out, t);
  };
  march<Column>([&](Column &w, double t, double dt) {
    calls = 0;
    stepper.do_step(std::make_pair(limited, Jacobian()), w, t, dt);
  });
}

// A starting stepper that goes through the earlier levels of the task.
struct Replay {
  int level = 0;
  template <class System> void do_step_dxdt_impl(System, State &w, const State &, double, double) {
    const double *next = ++level < task->earlier ? task->earlier_states + level * task->size : task->state;
    w.assign(next, next + task->size);
  }
};

template <class Stepper> void given_its_past() {
  Stepper stepper;
  if (task->earlier > 0) {
    State w(task->earlier_states, task->earlier_states + task->size);
    double t = task->earlier_times[0];
    stepper.initialize(Replay(), Slope(), w, t, task->times[1] - task->times[0]);
  }
  march([&](State &w, double t, double dt) { stepper.do_step(Slope(), w, t, dt); });
}

template <int Steps> void add_adams() {
  if constexpr (Steps > 1) add_adams<Steps - 1>();
  const std::string count = "<" + std::to_string(Steps) + ">";
  const std::string fields = EQUAL_STEPS ", 'earlier': " + std::to_string(Steps - 1);
  add("adams_bashforth" + count, fields.c_str(), {Steps}, given_its_past<adams_bashforth<Steps, State>>);
  add("adams_bashforth_moulton" + count, fields.c_str(), {Steps},
      given_its_past<adams_bashforth_moulton<Steps, State>>);
}

template <int Order> void add_extrapolation() {
  const std::string name = "extrapolation_stepper<" + std::to_string(Order) + ">";
  add(name, nullptr, {Order}, out_of_place<extrapolation_stepper<Order, State>>);
  add(name + ", in place", nullptr, {Order}, in_place<extrapolation_stepper<Order, State>>);
}

template <class Make> void add_adaptive(const char *name, int order, Make make) {
  add(name, ADAPTIVE, {order}, [=] {
    march([&](State &w, double t, double dt) { integrate_adaptive(make(task->tolerance), Slope(), w, t, t + dt, 1e-3); });
  });
}

template <class Stepper> auto controlled(double tolerance) {
  return make_controlled<Stepper>(tolerance, tolerance);
}

int main() {
  const std::string version = std::to_string(BOOST_VERSION / 100 % 1000);
  begin_hello(("Boost.odeint 1." + version).c_str());
  add("euler", nullptr, {1}, in_place<euler<State>>);
  add("modified_midpoint", nullptr, {2}, in_place<modified_midpoint<State>>);
  add("runge_kutta4", nullptr, {4}, in_place<runge_kutta4<State>>);
  add("runge_kutta4_classic", nullptr, {4}, in_place<runge_kutta4_classic<State>>);
  add("runge_kutta_cash_karp54", nullptr, {5, 4}, pair<runge_kutta_cash_karp54<State>>);
  add("runge_kutta_cash_karp54_classic", nullptr, {5, 4}, pair<runge_kutta_cash_karp54_classic<State>>);
  add("runge_kutta_dopri5", nullptr, {5, 4, 1}, dormand_prince);
  add("runge_kutta_fehlberg78", nullptr, {8, 7}, pair<runge_kutta_fehlberg78<State>>);
  add("implicit_euler", STIFF, {1}, backward_euler);
  add("rosenbrock4", STIFF, {4, 0, 1}, rosenbrock);
  add("rosenbrock4, autonomous", "'supports': ['nonlinear', 'system', 'stiff']", {4, 0, 1}, rosenbrock);
  add_extrapolation<4>();
  add_extrapolation<6>();
  add_extrapolation<8>();
  add("extrapolation_stepper<10>", nullptr, {10}, out_of_place<extrapolation_stepper<10, State>>);
  add_adams<8>();
  add("adams_bashforth<4>, its own start", EQUAL_STEPS, {4}, in_place<adams_bashforth<4, State>>);
  add("adams_bashforth_moulton<4>, its own start", EQUAL_STEPS, {4}, in_place<adams_bashforth_moulton<4, State>>);
  add_adaptive("runge_kutta_cash_karp54, adaptive", 5, controlled<runge_kutta_cash_karp54<State>>);
  add_adaptive("runge_kutta_dopri5, adaptive", 5, controlled<runge_kutta_dopri5<State>>);
  add_adaptive("runge_kutta_fehlberg78, adaptive", 8, controlled<runge_kutta_fehlberg78<State>>);
  add_adaptive("bulirsch_stoer", 0, [](double tolerance) { return bulirsch_stoer<State>(tolerance, tolerance); });
  add_adaptive("bulirsch_stoer_dense_out", 0,
               [](double tolerance) { return bulirsch_stoer_dense_out<State>(tolerance, tolerance); });
  while ((task = sc_next(hello))) {
    try {
      solvers.at(task->variant)();
      sc_reply(task);
    } catch (const std::runtime_error &error) {
      (task->tolerance ? sc_refuse : sc_decline)(error.what());
    }
  }
}
