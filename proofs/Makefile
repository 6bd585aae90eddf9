# Checks the Coq proofs. Needs Coq, Flocq and Coquelicot:
#     apt-get install coq libcoq-flocq libcoq-coquelicot

COQC ?= coqc
COQDEP ?= coqdep
COQFLAGS = -Q coq Encircle -w -ambiguous-paths,-notation-overridden

SOURCES := $(sort $(wildcard coq/*.v))
MODULES := $(basename $(notdir $(SOURCES)))
UNPROVED := Admitted|admit|Axioms?|Parameters?|Conjectures?

.PHONY: check clean
.DELETE_ON_ERROR:

# Coq prints each assumption, or a disabled kernel check, at the start of a line.
check: assumptions.log
	@if grep -nwE '$(UNPROVED)' $(SOURCES); then \
		echo 'error: the lines above assume something without proof'; exit 1; fi
	@grep -qx 'Axioms:' $<
	@if grep -oE '^[^ ]+' $< | grep -vx 'Axioms:' | grep -vxFf coq/allowed-axioms.txt; then \
		echo 'error: the assumptions above are not in coq/allowed-axioms.txt'; exit 1; fi
	@echo "$$(cat $(SOURCES) | grep -c '^Theorem ') theorems checked, with the libraries' axioms only"

%.vo: %.v
	$(COQC) $(COQFLAGS) $<

# One term that mentions every theorem, so that the libraries are traversed once.
Assumptions.v: $(SOURCES) Makefile
	@{ echo 'From Encircle Require $(MODULES).'; \
	   echo 'Definition theorems := (tt'; \
	   grep -o '^Theorem [^ ]*' $(SOURCES) | sed 's|^coq/\(.*\)\.v:Theorem |, @Encircle.\1.|'; \
	   echo ').'; \
	   echo 'Print Assumptions theorems.'; } > $@

assumptions.log: Assumptions.v $(SOURCES:.v=.vo)
	$(COQC) $(COQFLAGS) $< > $@

.depend: $(SOURCES)
	@$(COQDEP) -Q coq Encircle $^ > $@

clean:
	rm -f .depend .*.aux .*.cache Assumptions.* assumptions.log
	rm -f coq/*.vo coq/*.vok coq/*.vos coq/*.glob coq/.*.aux coq/.*.cache

ifneq ($(MAKECMDGOALS),clean)
include .depend
endif
