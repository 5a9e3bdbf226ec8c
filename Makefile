BUILD ?= build
CXXFLAGS ?= -O2
ALL_CXXFLAGS = -std=c++20 -Wall -Wextra -Wno-restrict -fPIC -pthread -Iinclude -Ilib -MMD -MP $(CXXFLAGS)

objects = $(patsubst %.cpp,$(BUILD)/obj/%.o,$(sort $(shell find $(1) -name '*.cpp')))
LIB_OBJECTS := $(call objects,lib)
TEST_OBJECTS := $(call objects,$(or $(TESTS),tests) $(if $(TESTS),tests/main.cpp))

.PHONY: all test clean
all: $(BUILD)/libexquad.a

$(BUILD)/obj/%.o: %.cpp
	@mkdir -p $(@D)
	$(CXX) $(ALL_CXXFLAGS) -c $< -o $@

$(BUILD)/obj/tests/%.o: ALL_CXXFLAGS += -Itests -O0

$(BUILD)/libexquad.a: $(LIB_OBJECTS)
	rm -f $@ && $(AR) qcs $@ $^

# TESTS=tests/algebra builds and runs one folder or file alone.
test: $(TEST_OBJECTS) $(BUILD)/libexquad.a
	$(CXX) -pthread $(LDFLAGS) $^ -lgmpxx -lgmp -o $(BUILD)/exquad-tests
	$(BUILD)/exquad-tests

clean:
	rm -rf $(BUILD)

-include $(LIB_OBJECTS:.o=.d) $(TEST_OBJECTS:.o=.d)
