A = 1e3 * gallery('tridiag', 20, 1, -2, 1);  % the heat equation, with the default tolerances
for J = {full(A), A}
  [t, w] = ode23s(@(t, w) A * w, [0 0.1], ones(20, 1), odeset('Jacobian', J{1}));
  printf('sparse %d: %d steps\n', issparse(J{1}), numel(t) - 1);
end
