# A gap in per cent against time. The axis is its square root, which shows small gaps and also 0.
set logscale x
set xrange [X_min:X_max]
set yrange [-0.2:10.2]
set ytics ("0" 0)
do for [value in "0.25 1 2.5 5 10 25 50 75 100"] { set ytics add (value sqrt(real(value))) }
plot for [i = 1:series] data skip 1 using (x_of(i)):(sqrt($3)) with steps linestyle i title title_of(i)
