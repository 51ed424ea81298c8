// The C++ peer of LoopBenchmark: the same eight classes in a boost::base_collection.
// Prints a name and one sample, in nanoseconds per element, on each line.
#include <boost/poly_collection/algorithm.hpp>
#include <boost/poly_collection/base_collection.hpp>
#include <chrono>
#include <cstdio>
#include <random>
#include <utility>

struct Shape {
  virtual ~Shape() = default;
  virtual void grow() = 0;
  unsigned size = 0;
  unsigned step = 1;
};

template <int N>
struct Kind final : Shape {
  void grow() override { size += step + N + 1; }
};

// Prints nine samples of about twenty million visits each.
template <typename Loop>
void sample(const char* name, int size, Loop loop) {
  const int calls = 20'000'000 / size;
  for (int round = 0; round < 9; round++) {
    const auto start = std::chrono::steady_clock::now();
    for (int call = 0; call < calls; call++) {
      loop();
      asm volatile("" ::: "memory");  // Keeps the compiler from merging the calls.
    }
    const std::chrono::duration<double, std::nano> time = std::chrono::steady_clock::now() - start;
    std::printf("%s %d\t%f\n", name, size, time.count() / calls / size);
  }
}

template <int... N>
void measure(int size, std::integer_sequence<int, N...>) {
  boost::base_collection<Shape> shapes;
  std::mt19937 random(42);
  for (int i = 0; i < size; i++) {
    const int kind = random() % sizeof...(N);
    ((kind == N ? void(shapes.insert(Kind<N>{})) : void()), ...);
  }
  const auto grow = [](auto& shape) { shape.grow(); };
  sample("virtual", size, [&] {
    boost::poly_collection::for_each(shapes.begin(), shapes.end(), grow);
  });
  sample("listed", size, [&] {
    boost::poly_collection::for_each<Kind<N>...>(shapes.begin(), shapes.end(), grow);
  });
}

int main() {
  for (int size : {100'000, 2'000'000}) {
    measure(size, std::make_integer_sequence<int, 8>{});
  }
}
