! Returns what the client gives an integrator, in the order that integrators.test.ts expects.
program integrator
  use schemecheck
  implicit none
  type(sc_task) :: task

  do while (sc_next(task, '"equation": "ode"'))
    associate (out => task%output_states)
      out(:, 2) = sc_rhs(task, 0.5_dp, task%state)
      out(:, 1) = sc_rhs(task, 0.75_dp, out(:, 2), part=1)
      out(:, 1:2) = transpose(sc_jacobian(task, 0.5_dp, task%state))
      out(:, 3) = sc_dfdt(task, 0.5_dp, task%state)
      out(:, 4) = sc_dfdt(task, 0.5_dp, task%state, part=2)
      out(:, 5) = [task%earlier_times(2), task%earlier_states(1, 2)]
    end associate
    task%state = [task%output_times(5), merge(1.0_dp, 0.0_dp, task%embedded .and. task%variant == 'a "b"')]
    call sc_reply(task)
  end do
end program
