# Dolan and Moré's performance profile.
set logscale x
set xrange [1:X_max]
set yrange [0:1.02]
plot for [i = 1:series] data skip 1 using (x_of(i)):3 with steps linestyle i title title_of(i)
