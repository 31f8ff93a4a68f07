% The workloads as typed, in Octave: octave-cli as_typed.m WORKLOAD NAME=VALUE...
% Octave interprets loops, so those workloads are vectorised, as its users write them.
1;

function y = fraction(x)
  y = x - floor(x);
end

function A = pattern(rows, columns, seed)
  x = fraction(((0:rows - 1)' * columns + (0:columns - 1)) * 0.7548776662466927 + seed * 0.5698402909980532);
  A = fraction(x .* x * 99991) - 0.5;
end

function A = near_identity(order, seed)
  A = pattern(order, order, seed) / order + eye(order);
end

function total = checksum(A)
  total = (1 + fraction((0:rows(A) - 1) * 0.618)) * A * (1 + fraction((0:columns(A) - 1)' * 0.414));
end

% Times work(), whose result is a matrix or a cell array of them.
function measure(s, work)
  spent = runs = 0;
  while runs < s.least_runs || spent < s.budget_ms / 1000
    start = tic;
    results = work();
    seconds = toc(start);
    if !iscell(results), results = {results}; end
    printf("%.9g %.17g\n", seconds, sum(cellfun(@checksum, results)));
    spent += seconds;
    runs++;
  end
end

function A = reflections(A, U)
  for step = 1:rows(U)
    u = U(step, :)';
    A = A - 2 / dot(u, u) * u * (u' * A);
  end
end

function u = implicit_steps(A, u, steps)
  for step = 1:steps
    u = A \ u;
  end
end

function X = invariant(A, B, X, n, steps)
  for step = 1:steps
    X = (A * B + A) * X * (A * B + A)' / (n * n / 100);
  end
end

function Z = standardise(X)
  mu = mean(X);
  sigma = sqrt(mean((X - mu) .^ 2));
  Z = (X - mu) ./ sigma;
end

function U = relax(U, n, steps)
  for step = 1:steps
    U(2:n-1, 2:n-1) = 0.25 * (U(1:n-2, 2:n-1) + U(3:n, 2:n-1) + U(2:n-1, 1:n-2) + U(2:n-1, 3:n));
  end
end

function w = logistic(X, y, steps)
  w = zeros(columns(X), 1);
  for step = 1:steps
    p = 1 ./ (1 + exp(-(X * w)));
    w = w - 4 / rows(X) * (X' * (p - y));
  end
end

function x = conjugate_gradients(A, b, steps)
  x = zeros(size(b)); r = b; p = b;
  for step = 1:steps
    before = dot(r, r);
    alpha = before / dot(p, A * p);
    x = x + alpha * p;
    r = r - alpha * (A * p);
    p = r + dot(r, r) / before * p;
  end
end

function results = kalman(F, H, Q, R, readings, n)
  x = zeros(n, 1); P = eye(n);
  for z = readings'
    x = F * x;
    P = F * P * F' + Q;
    K = P * H' * inv(H * P * H' + R);
    x = x + K * (z - H * x);
    P = (eye(n) - K * H) * P;
  end
  results = {x, P};
end

function results = rotation(W, b, n, steps)
  R = eye(n); x = zeros(n, 1);
  for step = 1:steps
    R = R + R * W;
    R = 1.5 * R - 0.5 * R * R' * R;
    x = 0.5 * R * x + b;
  end
  results = {R, x};
end

function A = elimination(A, n)
  for k = 1:n - 1
    A(k+1:n, k:n) -= A(k+1:n, k) / A(k, k) * A(k, k:n);
  end
end

function counts = mandelbrot(n, limit)
  [a, b] = meshgrid(3 * (0:n - 1) / n - 2, 3 * (0:n - 1) / n - 1.5);
  counts = zeros(n);
  alive = (1:n * n)'; a = a(:); b = b(:); x = y = zeros(n * n, 1);
  for count = 1:limit
    counts(alive) = count;
    next = x .* x - y .* y + a;
    y = 2 * x .* y + b;
    stays = next .* next + y .* y <= 4;
    alive = alive(stays); a = a(stays); b = b(stays); x = next(stays); y = y(stays);
  end
end

words = argv();
for word = words(2:end)'
  [name, value] = strtok(word{1}, "=");
  s.(name) = str2double(value(2:end));
end
n = s.n;
square = @(seed) pattern(n, n, seed);

switch words{1}
  case "update"
    A = square(1); B = square(2); C = square(3);
    measure(s, @() 0.5 * C + 2 * A' * B);
  case "gram"
    A = pattern(n, s.k, 1);
    measure(s, @() A * A');
  case "symmetric_sum"
    A = pattern(n, s.k, 1); B = pattern(n, s.k, 2);
    measure(s, @() A * B' + B * A');
  case "triangular"
    A = near_identity(n, 1); B = square(2);
    measure(s, @() triu(A) \ (tril(A) * B));
  case "diagonal"
    A = square(1); d = pattern(n, 1, 2); e = pattern(n, 1, 3);
    measure(s, @() diag(d) * A * diag(e));
  case "reflections"
    U = pattern(s.steps, n, 1); A = square(2);
    measure(s, @() reflections(A, U));
  case "chain"
    A = square(1); B = square(2); M = pattern(n, s.k, 3);
    measure(s, @() A * B * A' * M);
  case "waist"
    A = square(1); B = pattern(n, s.k, 2); C = pattern(s.k, n, 3); D = square(4);
    measure(s, @() A * B * C * D);
  case "inverse"
    A = near_identity(n, 1); B = pattern(n, s.k, 2);
    measure(s, @() inv(A) * B);
  case "least_squares"
    X = pattern(s.m, n, 1); y = pattern(s.m, 1, 2);
    measure(s, @() inv(X' * X) * X' * y);
  case "implicit_steps"
    A = near_identity(n, 1); u = pattern(n, 1, 2);
    measure(s, @() implicit_steps(A, u, s.steps));
  case "parts"
    A = square(1); B = square(2); C = square(3);
    measure(s, @() {trace(A * B), diag(B * C), (A * C)(4, 6), (A + B)(:, 8)});
  case "invariant"
    A = square(1); B = square(2); X = square(3);
    measure(s, @() invariant(A, B, X, n, s.steps));
  case "fused"
    A = square(1); B = square(2); C = square(3);
    measure(s, @() 2 * A + B .* C - A ./ (1 + B .* B));
  case "transcendental"
    A = square(1); B = square(2);
    measure(s, @() sum((exp(A) .* sin(B) + log(1 + B .* B) + tanh(A))(:)));
  case "standardise"
    X = pattern(s.m, n, 1);
    measure(s, @() standardise(X));
  case {"slices", "stencil"}
    U = square(1);
    measure(s, @() relax(U, n, s.steps));
  case "logistic"
    X = pattern(s.m, n, 1); y = double(pattern(s.m, 1, 2) > 0);
    measure(s, @() logistic(X, y, s.steps));
  case "conjugate_gradients"
    M = square(1); b = pattern(n, 1, 2); A = M' * M + eye(n);
    measure(s, @() conjugate_gradients(A, b, s.steps));
  case "kalman"
    F = 0.9 * near_identity(n, 1); H = pattern(s.m, n, 2); readings = pattern(s.steps, s.m, 3);
    measure(s, @() kalman(F, H, 0.01 * eye(n), 0.1 * eye(s.m), readings, n));
  case "rotation"
    S = square(1); b = pattern(n, 1, 2);
    measure(s, @() rotation(0.01 * (S - S'), b, n, s.steps));
  case "elimination"
    A = near_identity(n, 1);
    measure(s, @() elimination(A, n));
  case "mandelbrot"
    measure(s, @() mandelbrot(n, s.limit));
  otherwise
    error("no such workload: %s", words{1});
end
