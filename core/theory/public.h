/* ---- The paper's constructions and conversions ---- */
