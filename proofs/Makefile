# Checks the Coq proofs. Needs Coq, Flocq, Coquelicot and Bignums:
#     apt-get install coq libcoq-flocq libcoq-coquelicot libcoq-bignums
# `make checker` builds only what a certificate imports, which needs no Flocq.

COQC ?= coqc
COQDEP ?= coqdep
COQFLAGS = -Q coq Encircle -w -ambiguous-paths,-notation-overridden

BOUNDS := $(sort $(wildcard coq/*.v))
CHECKER := $(sort $(wildcard coq/certificate/*.v))
SOURCES := $(BOUNDS) $(CHECKER)
UNPROVED := Admitted|admit|Axioms?|Parameters?|Conjectures?

.PHONY: check checker clean
.DELETE_ON_ERROR:

# Only the checker may rest on machine integers.
check: BoundsAssumptions.log CheckerAssumptions.log
	@if grep -nwE '$(UNPROVED)' $(SOURCES); then \
		echo 'error: the lines above assume something without proof'; exit 1; fi
	@./check-assumptions BoundsAssumptions.log coq/allowed-axioms.txt
	@./check-assumptions CheckerAssumptions.log coq/allowed-axioms.txt coq/certificate/allowed-axioms.txt
	@echo "$$(cat $(SOURCES) | grep -c '^Theorem ') theorems checked, with the libraries' axioms only"

checker: coq/certificate/Certificate.vo

%.vo: %.v
	$(COQC) $(COQFLAGS) $<

# One term that mentions every theorem, so that the libraries are traversed once.
BoundsAssumptions.v: $(BOUNDS) Makefile
CheckerAssumptions.v: $(CHECKER) Makefile
BoundsAssumptions.v CheckerAssumptions.v:
	@{ echo 'From Encircle Require $(basename $(notdir $(filter %.v,$^))).'; \
	   echo 'Definition theorems := (tt'; \
	   grep -o '^Theorem [^ ]*' $(filter %.v,$^) | \
	       sed 's|^coq/\(.*\)\.v:Theorem |, @Encircle.\1.|; s|/|.|g'; \
	   echo ').'; \
	   echo 'Print Assumptions theorems.'; } > $@

BoundsAssumptions.log: $(BOUNDS:.v=.vo)
CheckerAssumptions.log: $(CHECKER:.v=.vo)
%Assumptions.log: %Assumptions.v
	$(COQC) $(COQFLAGS) $< > $@

.depend: $(SOURCES)
	@$(COQDEP) -Q coq Encircle $^ > $@

clean:
	rm -f .depend .*.aux .*.cache *Assumptions.*
	rm -f $(foreach folder,coq coq/certificate,$(addprefix $(folder)/,*.vo *.vok *.vos *.glob .*.aux .*.cache))

ifneq ($(MAKECMDGOALS),clean)
include .depend
endif
