# The time that a solver needs for each instance, against how many it solves in that time.
set logscale y
set xrange [0:X_max * 1.02]
set yrange [Y_min / 2:Y_max * 2]
if (X_max < 10) { set xtics 1 }
interval = X_max > 40 ? 20 : 1
plot for [i = 1:series] data skip 1 using (x_of(i)):3 with linespoints linestyle i \
    pointinterval interval title title_of(i)
