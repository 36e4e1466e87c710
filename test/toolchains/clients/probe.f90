! Returns what the client read from a request, in the order that clients.test.ts expects.
program probe
  use, intrinsic :: ieee_arithmetic
  use, intrinsic :: iso_c_binding, only: c_ptr
  use schemecheck
  implicit none
  type(sc_task) :: task

  do while (sc_next(task, '"equation": "pde", "dimensions": [3]'))
    write (*, '(a)', advance='no') 'unfinished line'
    flush (6)
    if (task%tolerance > 1.5) then
      call sc_decline('too long')
      cycle
    else if (task%tolerance > 0.5) then
      call sc_refuse('a "bad" tolerance')
      cycle
    else if (task%dimension == 0) then
      task%levels(:, 0) = sc_rhs(task, 0.5_dp, task%state)
      task%levels(:, 1) = ieee_value(0.0_dp, [ieee_quiet_nan, ieee_negative_inf])
      task%state = sc_rhs(task, 0.5_dp, task%state, part=2)
    else
      task%state = [at(task%source), sc_reaction(task, 0.3_dp, 0.6_dp, 0.9_dp, 0.5_dp, 2.0_dp), &
        at(task%diffusion(3)), at(task%velocity(2)), at(task%boundary(1, 2)%value), &
        task%boundary(1, 2)%coefficient, at(task%boundary(2, 2)%laplacian), &
        real(task%boundary(2, 3)%kind, dp), task%caputo, task%hyperdiffusion, task%memory_weight, &
        merge(task%memory_exponent, 0.0_dp, task%kernel == sc_power), task%tolerance, task%z(2), &
        task%ys(2, 1), task%times(1), real(task%dimension, dp), task%state(6)]
    end if
    call sc_reply(task)
  end do

contains

  real(dp) function at(f)
    type(c_ptr), intent(in) :: f
    at = sc_value(f, 0.3_dp, 0.6_dp, 0.9_dp, 0.5_dp)
  end function
end program
