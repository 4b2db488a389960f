# Time and peak memory of the paper's heuristics against N, for docs/results.md. `make speed-plot`
# sets `data` to the CSV file that tests/speed/scaling.c prints, and `picture` to the SVG file.
set terminal svg size 880,400 font "DejaVu Sans,Arial,sans-serif,12" noenhanced background "white"
set output picture
set datafile separator ","
set logscale xy
set xrange [90:140000]
set xtics ("100" 100, "1,000" 1000, "10,000" 10000, "100,000" 100000)
set format y "%g"
set xlabel "vertices, at average degree 3"
set border 3 linecolor "#555555"
set tics nomirror out
set grid linecolor "#dddddd" linetype 1

solvers = "unbounded-plain fast-plain unbounded fast"
do for [i = 1:4] {
    plain = i <= 2
    set style line i linecolor rgb (i % 2 ? "#D55E00" : "#0072B2") linewidth 2 \
        dashtype 1 + plain pointtype (i % 2 ? 5 : 7) - plain pointsize 0.6
}
order_of(i) = strcol(1) eq word(solvers, i) ? column(2) : NaN

set multiplot layout 1,2
set ylabel "seconds"
unset key
plot for [i = 1:4] data skip 1 using (order_of(i)):3 with linespoints linestyle i
set ylabel "peak memory of the process, MB"
set yrange [1:10000]
set key top left Left reverse samplen 3
plot for [i = 1:4] data skip 1 using (order_of(i)):4 with linespoints linestyle i title word(solvers, i)
unset multiplot
