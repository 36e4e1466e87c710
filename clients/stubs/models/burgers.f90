! Burgers' equation on a periodic axis: central fluxes, and three Runge-Kutta stages. Put your own
! scheme in solve, and say in claims what it can do.
program solver
  use schemecheck
  implicit none
  character(*), parameter :: hello = '"name": "solver", "equation": "declared",' // &
    '"model": {"extends": "burgers", "periodic": ["x"]},' // &
    '"claims": {"order": {"time": 3, "space": 2}, "conserves": ["u"]}'
  type(sc_task) :: task

  do while (sc_next(task, hello))
    call solve(task%cells(1))
    call sc_reply(task)
  end do

contains

  subroutine solve(n)
    integer, intent(in) :: n
    real(dp), parameter :: kept(3) = [0.0_dp, 0.75_dp, 1 / 3.0_dp], c(3) = [0.0_dp, 1.0_dp, 0.5_dp]
    real(dp) :: x(n), u(n), old(n), flux(n), f(n), nu, t, dt
    type(c_ptr) :: initial, source
    integer :: i, step, stage

    nu = sc_parameter(task, 'nu')
    initial = sc_initial(task, 'u')
    source = sc_source(task, 'u')
    x = [((i - 0.5_dp) / n, i = 1, n)]
    u = [(sc_value(initial, x(i), 0.0_dp, 0.0_dp, 0.0_dp), i = 1, n)]
    do step = 1, task%steps
      t = task%times(step - 1)
      dt = task%times(step) - t
      old = u
      do stage = 1, 3
        flux = (u**2 + cshift(u, 1)**2) / 4 - nu * (cshift(u, 1) - u) * n
        f = [(sc_value(source, x(i), 0.0_dp, 0.0_dp, t + c(stage) * dt), i = 1, n)]
        u = kept(stage) * old + (1 - kept(stage)) * (u + dt * (f - (flux - cshift(flux, -1)) * n))
      end do
    end do
    call sc_put(task, 'u', x, u, weights=spread(1.0_dp / n, 1, n))
  end subroutine
end program
