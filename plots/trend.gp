# Totals against the versions of the baseline, whose commits are in a fifth column. Sorting brings
# each series together, so that its line is unbroken.
set xrange [0.5:X_max + 0.5]
set xtics rotate by 45 right
sorted = "< tail -n +2 ".data." | sort -t, -k1,1n -k2,2n"
plot for [i = 1:series] sorted using (x_of(i)):3 with linespoints linestyle i title title_of(i), \
    data skip 1 using 2:3:xticlabels(strcol(5)) with points pointtype -1 notitle
