! The Fortran interface to schemecheck.c. Copy both beside your solver, and build with
!   gfortran schemecheck.c schemecheck.f90 solver.f90
! MIT licence.
module schemecheck
  use, intrinsic :: iso_c_binding
  implicit none
  private
  public :: dp, sc_task, sc_side, sc_next, sc_reply, sc_refuse, sc_value, sc_reaction, sc_rhs
  public :: sc_decline
  public :: sc_jacobian, sc_dfdt
  public :: sc_option, sc_parameter, sc_coefficient, sc_initial, sc_rate, sc_source, sc_boundary
  public :: sc_gradient, sc_put, c_ptr

  integer, parameter :: dp = c_double
  integer, parameter, public :: sc_dirichlet = 0, sc_neumann = 1, sc_robin = 2, sc_periodic = 3
  integer, parameter, public :: sc_no_memory = 0, sc_exponential = 1, sc_power = 2

  type, bind(c) :: sc_side
    integer(c_int) :: kind
    real(dp) :: coefficient
    type(c_ptr) :: value, laplacian
  end type

  ! sc_task of schemecheck.c, field for field.
  type, bind(c) :: c_task
    integer(c_int) :: dimension, size, steps, parts, nodes(3), kernel
    type(c_ptr) :: times, state, levels, grid(3), grids(3)
    real(dp) :: tolerance, caputo, hyperdiffusion, memory_weight, memory_rate, memory_exponent
    type(c_ptr) :: diffusion(3), velocity(3), source, reaction
    type(sc_side) :: boundary(2, 3)
    type(c_ptr) :: components, variant
    integer(c_int) :: embedded, earlier, outputs
    type(c_ptr) :: earlier_times, earlier_states, output_times, output_states
    integer(c_int) :: cells(3)
    type(c_ptr) :: request
  end type

  ! A solve request. It lasts until the next call of sc_next. An absent number or expression is 0.
  type :: sc_task
    integer :: dimension, steps, parts, kernel
    real(dp), pointer :: times(:)           ! (0:steps)
    real(dp), pointer :: state(:)           ! from 1, x fastest; overwrite it with the result
    real(dp), pointer :: x(:), y(:), z(:)   ! the nodes, from 1; a single 0 beyond the dimension
    real(dp), pointer :: levels(:, :)       ! (:, 0:steps); fill it if it is associated
    real(dp), pointer :: xs(:, :), ys(:, :), zs(:, :)  ! (:, 0:steps); associated if the mesh moves
    real(dp) :: tolerance, caputo, hyperdiffusion, memory_weight, memory_rate, memory_exponent
    type(c_ptr) :: diffusion(3), velocity(3), source   ! expressions, for sc_value
    type(sc_side) :: boundary(2, 3)         ! (low or high, axis)
    character(:), allocatable :: variant    ! the name of the one that is asked for, or ''
    logical :: embedded                     ! whether to advance with the embedded weights
    real(dp), pointer :: earlier_times(:), earlier_states(:, :)  ! oldest first; perhaps of size 0
    real(dp), pointer :: output_times(:), output_states(:, :)    ! fill the states; perhaps of size 0
    integer :: cells(3)                     ! of declared equations; 1 beyond the dimension
    type(c_ptr), private :: raw
  end type

  interface
    ! The value of a PDE's expression.
    pure real(dp) function sc_value(f, x, y, z, t) bind(c)
      import
      type(c_ptr), value :: f
      real(dp), value :: x, y, z, t
    end function
    pure real(dp) function c_reaction(task, x, y, z, t, u) bind(c, name='sc_reaction')
      import
      type(c_ptr), value :: task
      real(dp), value :: x, y, z, t, u
    end function
    subroutine c_rhs(task, part, t, w, out) bind(c, name='sc_rhs')
      import
      type(c_ptr), value :: task
      integer(c_int), value :: part
      real(dp), value :: t
      real(dp) :: w(*), out(*)
    end subroutine
    subroutine c_jacobian(task, part, t, w, dfdw, dfdt) bind(c, name='sc_jacobian')
      import
      type(c_ptr), value :: task
      integer(c_int), value :: part
      real(dp), value :: t
      real(dp) :: w(*)
      real(dp), optional :: dfdw(*), dfdt(*)
    end subroutine
    integer(c_size_t) function c_length(text) bind(c, name='strlen')
      import
      type(c_ptr), value :: text
    end function
    type(c_ptr) function c_next(hello) bind(c, name='sc_next')
      import
      character(kind=c_char) :: hello(*)
    end function
    subroutine c_reply(task) bind(c, name='sc_reply')
      import
      type(c_ptr), value :: task
    end subroutine
    subroutine c_decline(message) bind(c, name='sc_decline')
      import
      character(kind=c_char) :: message(*)
    end subroutine
    subroutine c_refuse(message) bind(c, name='sc_refuse')
      import
      character(kind=c_char) :: message(*)
    end subroutine
    real(dp) function c_parameter(task, name) bind(c, name='sc_parameter')
      import
      type(c_ptr), value :: task
      character(kind=c_char) :: name(*)
    end function
    type(c_ptr) function c_gradient(task, field, axis) bind(c, name='sc_gradient')
      import
      type(c_ptr), value :: task
      character(kind=c_char) :: field(*)
      integer(c_int), value :: axis
    end function
    subroutine c_put(task, field, count, points, values, weights, widths) bind(c, name='sc_put')
      import
      type(c_ptr), value :: task
      character(kind=c_char) :: field(*)
      integer(c_int), value :: count
      real(dp), intent(in) :: points(*), values(*)
      real(dp), intent(in), optional :: weights(*), widths(*)
    end subroutine
  end interface

  abstract interface
    type(c_ptr) function c_lookup(task, name) bind(c)
      import
      type(c_ptr), value :: task
      character(kind=c_char) :: name(*)
    end function
  end interface
  procedure(c_lookup), bind(c, name='sc_option') :: c_option
  procedure(c_lookup), bind(c, name='sc_coefficient') :: c_coefficient
  procedure(c_lookup), bind(c, name='sc_initial') :: c_initial
  procedure(c_lookup), bind(c, name='sc_rate') :: c_rate
  procedure(c_lookup), bind(c, name='sc_source') :: c_source
  procedure(c_lookup), bind(c, name='sc_boundary') :: c_boundary

contains

  ! Waits for the next task; false at the end of the input. It answers a hello with `hello`: the
  ! fields as JSON, without braces, "type" or "protocol".
  logical function sc_next(task, hello)
    type(sc_task), intent(out) :: task
    character(*), intent(in) :: hello
    type(c_task), pointer :: c
    real(dp), pointer :: times(:)

    task%raw = c_next(hello // c_null_char)
    sc_next = c_associated(task%raw)
    if (.not. sc_next) return
    call c_f_pointer(task%raw, c)
    call c_f_pointer(c%times, times, [c%steps + 1])
    task%times(0:) => times
    call c_f_pointer(c%state, task%state, [c%size])
    call c_f_pointer(c%grid(1), task%x, [c%nodes(1)])
    call c_f_pointer(c%grid(2), task%y, [c%nodes(2)])
    call c_f_pointer(c%grid(3), task%z, [c%nodes(3)])
    call by_level(c%levels, c%size, c%steps, task%levels)
    call by_level(c%grids(1), c%nodes(1), c%steps, task%xs)
    call by_level(c%grids(2), c%nodes(2), c%steps, task%ys)
    call by_level(c%grids(3), c%nodes(3), c%steps, task%zs)
    task%dimension = c%dimension
    task%steps = c%steps
    task%parts = c%parts
    task%kernel = c%kernel
    task%tolerance = c%tolerance
    task%caputo = c%caputo
    task%hyperdiffusion = c%hyperdiffusion
    task%memory_weight = c%memory_weight
    task%memory_rate = c%memory_rate
    task%memory_exponent = c%memory_exponent
    task%diffusion = c%diffusion
    task%velocity = c%velocity
    task%source = c%source
    task%boundary = c%boundary
    task%variant = text_at(c%variant)
    task%cells = c%cells
    task%embedded = c%embedded /= 0
    call c_f_pointer(c%earlier_times, task%earlier_times, [c%earlier])
    call c_f_pointer(c%earlier_states, task%earlier_states, [c%size, c%earlier])
    call c_f_pointer(c%output_times, task%output_times, [c%outputs])
    call c_f_pointer(c%output_states, task%output_states, [c%size, c%outputs])
  end function

  function text_at(address) result(text)
    type(c_ptr), intent(in) :: address
    character(:), allocatable :: text
    character(kind=c_char), pointer :: letters(:)

    call c_f_pointer(address, letters, [c_length(address)])
    text = repeat(' ', size(letters))
    if (size(letters) > 0) text = transfer(letters, text)
  end function

  subroutine by_level(address, length, steps, table)
    type(c_ptr), intent(in) :: address
    integer(c_int), intent(in) :: length, steps
    real(dp), pointer, intent(out) :: table(:, :)
    real(dp), pointer :: values(:, :)

    nullify (table)
    if (.not. c_associated(address)) return
    call c_f_pointer(address, values, [length, steps + 1])
    table(1:, 0:) => values
  end subroutine

  ! Answers a task with its state.
  subroutine sc_reply(task)
    type(sc_task), intent(in) :: task
    call c_reply(task%raw)
  end subroutine

  ! Answers a task that cannot be solved.
  subroutine sc_refuse(message)
    character(*), intent(in) :: message
    call c_refuse(trim(message) // c_null_char)
  end subroutine

  ! Answers a task that has too large a step. The checks then go on with shorter ones.
  subroutine sc_decline(message)
    character(*), intent(in) :: message
    call c_decline(trim(message) // c_null_char)
  end subroutine

  elemental real(dp) function sc_reaction(task, x, y, z, t, u)
    type(sc_task), intent(in) :: task
    real(dp), intent(in) :: x, y, z, t, u
    sc_reaction = c_reaction(task%raw, x, y, z, t, u)
  end function

  ! An ODE's right-hand side, or its part of that number, from 1.
  function sc_rhs(task, t, w, part) result(slope)
    type(sc_task), intent(in) :: task
    real(dp), intent(in) :: t, w(:)
    integer, intent(in), optional :: part
    real(dp) :: slope(size(w))

    call c_rhs(task%raw, c_part(part), t, w, slope)
  end function

  ! Its exact derivatives: (i, j) is that of component i by w(j).
  function sc_jacobian(task, t, w, part) result(matrix)
    type(sc_task), intent(in) :: task
    real(dp), intent(in) :: t, w(:)
    integer, intent(in), optional :: part
    real(dp) :: matrix(size(w), size(w))

    call c_jacobian(task%raw, c_part(part), t, w, dfdw=matrix)
    matrix = transpose(matrix)
  end function

  ! Its exact derivative by t.
  function sc_dfdt(task, t, w, part) result(slope)
    type(sc_task), intent(in) :: task
    real(dp), intent(in) :: t, w(:)
    integer, intent(in), optional :: part
    real(dp) :: slope(size(w))

    call c_jacobian(task%raw, c_part(part), t, w, dfdt=slope)
  end function

  integer(c_int) function c_part(part)
    integer, intent(in), optional :: part

    c_part = -1
    if (present(part)) c_part = part - 1
  end function

  ! The value of one of the solver's own switches, as text.
  function sc_option(task, name) result(text)
    type(sc_task), intent(in) :: task
    character(*), intent(in) :: name
    character(:), allocatable :: text
    text = text_at(c_option(task%raw, trim(name) // c_null_char))
  end function

  ! Declared equations. Look an expression up once for each task, and evaluate it with sc_value.
  real(dp) function sc_parameter(task, name)
    type(sc_task), intent(in) :: task
    character(*), intent(in) :: name
    sc_parameter = c_parameter(task%raw, trim(name) // c_null_char)
  end function

  type(c_ptr) function sc_coefficient(task, name)
    type(sc_task), intent(in) :: task
    character(*), intent(in) :: name
    sc_coefficient = c_coefficient(task%raw, trim(name) // c_null_char)
  end function

  type(c_ptr) function sc_initial(task, name)
    type(sc_task), intent(in) :: task
    character(*), intent(in) :: name
    sc_initial = c_initial(task%raw, trim(name) // c_null_char)
  end function

  type(c_ptr) function sc_rate(task, name)
    type(sc_task), intent(in) :: task
    character(*), intent(in) :: name
    sc_rate = c_rate(task%raw, trim(name) // c_null_char)
  end function

  type(c_ptr) function sc_source(task, name)
    type(sc_task), intent(in) :: task
    character(*), intent(in) :: name
    sc_source = c_source(task%raw, trim(name) // c_null_char)
  end function

  type(c_ptr) function sc_boundary(task, name)
    type(sc_task), intent(in) :: task
    character(*), intent(in) :: name
    sc_boundary = c_boundary(task%raw, trim(name) // c_null_char)
  end function

  ! Along the axis of that number, from 1.
  type(c_ptr) function sc_gradient(task, name, axis)
    type(sc_task), intent(in) :: task
    character(*), intent(in) :: name
    integer, intent(in) :: axis
    sc_gradient = c_gradient(task%raw, trim(name) // c_null_char, axis - 1)
  end function

  ! Copies a field into the result, which sc_reply sends. `points` and `widths` have a column for
  ! each axis.
  subroutine sc_put(task, name, points, values, weights, widths)
    type(sc_task), intent(in) :: task
    character(*), intent(in) :: name
    real(dp), intent(in) :: values(:), points(size(values), *)
    real(dp), intent(in), optional :: weights(size(values)), widths(size(values), *)
    call c_put(task%raw, trim(name) // c_null_char, size(values), points, values, weights, widths)
  end subroutine
end module
