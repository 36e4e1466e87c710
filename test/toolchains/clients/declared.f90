! Returns the parts of a declared request as the values of its field.
program declared
  use schemecheck
  implicit none
  character(*), parameter :: hello = &
    '"equation": "declared", "model": {"extends": "wave", "domain": [[0, 1], [0, 1]]}'
  type(sc_task) :: task
  real(dp) :: values(10), points(10, 2)

  points(:, 1) = 2
  points(:, 2) = 3
  do while (sc_next(task, hello))
    values = [sc_parameter(task, 'g'), at(sc_coefficient(task, 'b')), at(sc_initial(task, 'u')), &
              at(sc_rate(task, 'u')), at(sc_source(task, 'the wave')), at(sc_boundary(task, 'u')), &
              at(sc_gradient(task, 'u', 2)), real(task%cells(2), dp), &
              merge(2.0_dp, 0.0_dp, sc_option(task, 'degree') == '2'), &
              merge(1.0_dp, 0.0_dp, sc_option(task, 'flux') == 'hll')]
    call sc_put(task, 'u', points, values, spread(task%times(1), 1, 10), points)
    call sc_reply(task)
  end do

contains

  real(dp) function at(f)
    type(c_ptr), intent(in) :: f
    at = sc_value(f, 2.0_dp, 3.0_dp, 0.0_dp, 5.0_dp)
  end function
end program
