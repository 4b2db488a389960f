# `make help` lists the targets. Each part keeps its rules in a .mk file beside its code.
.DEFAULT_GOAL := all
.DELETE_ON_ERROR:
.SUFFIXES:

include harness/make/build.mk harness/make/python.mk harness/make/setup.mk harness/make/install.mk
include $(wildcard configs/*.mk tests/*.mk tests/*/*.mk)
