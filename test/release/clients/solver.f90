! Crank-Nicolson for u_t = D u_xx + source. Put your own scheme in step, and say in supports and
! claims what it can do.
program solver
  use schemecheck
  implicit none
  character(*), parameter :: hello = '"name": "solver", "equation": "pde", "dimensions": [1],' // &
    '"supports": ["source", "box", "time-dependent-boundary", "nonuniform-steps"],' // &
    '"claims": {"order": {"time": 2, "space": 2}, "stability": "unconditional",' // &
    '"exact": ["reflection"]}'
  type(sc_task) :: task
  integer :: n

  do while (sc_next(task, hello))
    do n = 1, task%steps
      call step(task%state, task%x, task%times(n), task%times(n) - task%times(n - 1))
    end do
    call sc_reply(task)
  end do

contains

  ! Advances u by dt, to the time t.
  subroutine step(u, x, t, dt)
    real(dp), intent(inout) :: u(:)
    real(dp), intent(in) :: x(:), t, dt
    real(dp) :: next(size(u)), pivots(size(u)), r, source, right
    integer :: m, i

    m = size(u)
    r = sc_value(task%diffusion(1), x(1), 0.0_dp, 0.0_dp, t) * dt / 2 / (x(2) - x(1))**2
    ! The Thomas algorithm for the rows (-r, 1 + 2 r, -r).
    next(1) = sc_value(task%boundary(1, 1)%value, x(1), 0.0_dp, 0.0_dp, t)
    pivots(1) = 0
    do i = 2, m - 1
      source = sc_value(task%source, x(i), 0.0_dp, 0.0_dp, t - dt / 2)
      right = u(i) + r * (u(i - 1) - 2 * u(i) + u(i + 1)) + dt * source
      pivots(i) = 1 / (1 + 2 * r - r * r * pivots(i - 1))
      next(i) = (right + r * next(i - 1)) * pivots(i)
    end do
    u(m) = sc_value(task%boundary(2, 1)%value, x(m), 0.0_dp, 0.0_dp, t)
    do i = m - 1, 1, -1
      u(i) = next(i) + r * pivots(i) * u(i + 1)
    end do
  end subroutine
end program
