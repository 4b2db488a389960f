# Draws the figure again, as NAME.pdf.
set terminal pdfcairo size 6.3in,3.7in font "DejaVu Sans,10" noenhanced
set output name.".pdf"
replot
unset output
