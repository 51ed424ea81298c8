// The C++ peer of LoopBenchmark: the same eight classes in a boost::base_collection.
// Prints a name and the nanoseconds per element on each line.
#include <algorithm>
#include <boost/poly_collection/algorithm.hpp>
#include <boost/poly_collection/base_collection.hpp>
#include <chrono>
#include <cstdio>
#include <random>
#include <utility>
#include <vector>

struct Shape {
  virtual ~Shape() = default;
  virtual void grow() = 0;
  unsigned size = 0;
};

template <int N>
struct Kind final : Shape {
  void grow() override { size += N + 1; }
};

// Returns the best of nine samples of about twenty million visits each.
template <typename Loop>
double nanos_per_element(int size, Loop loop) {
  const int calls = 20'000'000 / size;
  std::vector<double> samples;
  while (samples.size() < 9) {
    const auto start = std::chrono::steady_clock::now();
    for (int call = 0; call < calls; call++) {
      loop();
      asm volatile("" ::: "memory");  // Keeps the compiler from merging the calls.
    }
    const std::chrono::duration<double, std::nano> time = std::chrono::steady_clock::now() - start;
    samples.push_back(time.count() / calls / size);
  }
  return *std::min_element(samples.begin(), samples.end());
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
  std::printf("virtual %d\t%f\n", size, nanos_per_element(size, [&] {
    boost::poly_collection::for_each(shapes.begin(), shapes.end(), grow);
  }));
  std::printf("listed %d\t%f\n", size, nanos_per_element(size, [&] {
    boost::poly_collection::for_each<Kind<N>...>(shapes.begin(), shapes.end(), grow);
  }));
}

int main() {
  for (int size : {1'000, 100'000, 2'000'000}) {
    measure(size, std::make_integer_sequence<int, 8>{});
  }
}
