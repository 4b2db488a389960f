# Small whole numbers against a parameter.
set xrange [0:X_max * 1.02]
set yrange [-0.3:Y_max + 0.5]
set ytics 1
plot for [i = 1:series] data skip 1 using (x_of(i)):($3 + 0.08 * (i - (series + 1) / 2.0)) \
    with points linestyle i pointsize 0.35 title title_of(i)
