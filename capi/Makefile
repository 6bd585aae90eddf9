# `make` builds the C library, and `make install` installs what was last built.

PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
CARGO ?= cargo
CARGO_TARGET_DIR ?= ../target
LIBRARY = $(CARGO_TARGET_DIR)/release/libencircle_c.so

version := $(shell sed -n 's/^version = "\(.*\)"$$/\1/p' Cargo.toml)
soname := libencircle.so.$(shell sed -n 's/^const ABI_VERSION: u32 = \(.*\);$$/\1/p' build.rs)

.PHONY: all install

all $(LIBRARY):
	$(CARGO) build --release --locked --package encircle-c --target-dir "$(CARGO_TARGET_DIR)"

install: $(LIBRARY)
	install -d "$(DESTDIR)$(LIBDIR)/pkgconfig" "$(DESTDIR)$(INCLUDEDIR)"
	install -m 755 "$(LIBRARY)" "$(DESTDIR)$(LIBDIR)/$(soname)"
	ln -sf $(soname) "$(DESTDIR)$(LIBDIR)/libencircle.so"
	install -m 644 include/encircle.h "$(DESTDIR)$(INCLUDEDIR)"
	sed -e 's|@PREFIX@|$(abspath $(PREFIX))|' -e 's|@LIBDIR@|$(abspath $(LIBDIR))|' \
	    -e 's|@INCLUDEDIR@|$(abspath $(INCLUDEDIR))|' -e 's|@VERSION@|$(version)|' \
	    encircle.pc.in >"$(DESTDIR)$(LIBDIR)/pkgconfig/encircle.pc"
	chmod 644 "$(DESTDIR)$(LIBDIR)/pkgconfig/encircle.pc"
