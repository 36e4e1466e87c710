! Heat in a moving rod: T_t + speed T_x = diffusivity T_xx + heating, on 0 < x < 1.
! Cell-centred differences and Heun's method. The case comes from a namelist and from terms.inc.
program rod
  implicit none
  integer, parameter :: dp = kind(1d0)
  integer :: cells, steps, i, n, unit
  real(dp) :: dt, speed, diffusivity, h
  real(dp), allocatable :: xc(:), temperature(:), first(:)
  character(200) :: path
  namelist /case/ cells, steps, dt, speed, diffusivity

  call get_command_argument(1, path)
  open (newunit=unit, file=path, status='old')
  read (unit, nml=case)
  close (unit)

  h = 1.0_dp / cells
  xc = [((i - 0.5_dp) * h, i = 1, cells)]
  temperature = initial(xc)
  do n = 0, steps - 1
    first = rate(temperature, n * dt)
    temperature = temperature + dt / 2 * (first + rate(temperature + dt * first, (n + 1) * dt))
  end do

  open (newunit=unit, file='final.csv')
  write (unit, '(a)') 'xc,temperature'
  write (unit, '(es24.16e3, ",", es24.16e3)') (xc(i), temperature(i), i = 1, cells)
  close (unit)

contains

  include 'terms.inc'

  function rate(inside, t)
    real(dp), intent(in) :: inside(:), t
    real(dp) :: rate(cells), u(0:cells + 1)

    u = [2 * wall(0.0_dp, t) - inside(1), inside, 2 * wall(1.0_dp, t) - inside(cells)]
    rate = diffusivity * (u(2:) - 2 * inside + u(:cells - 1)) / h**2 &
           - speed * (u(2:) - u(:cells - 1)) / (2 * h) + heating(xc, t)
  end function
end program
