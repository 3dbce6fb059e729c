#pragma once

#include "core/analysis/check_options.h"

#if defined(__x86_64__)
#include <immintrin.h>
#endif

/// The vector types, and the one place where code is compiled for each instruction set.
namespace backjump::analysis {

/// Several vectors to a plane spread the cost of decoding an operation.
inline constexpr std::size_t vectorsPerPlane = 4;

constexpr std::size_t groupsPerPlane(VectorWidth width) {
    return vectorsPerPlane * static_cast<std::size_t>(width) / 64;
}

// `run` inlines all of a kernel, which is how the kernel comes to use that instruction set.
struct Vector64 {
    using Type = std::uint64_t;
    static constexpr VectorWidth width = VectorWidth::Bits64;
    static bool any(const Type& vector) { return vector != 0; }
    template <class Kernel>
    [[gnu::flatten]] static void run(Kernel& kernel) {
        kernel();
    }
};

struct Vector128 {
    using Type [[gnu::vector_size(16)]] = std::uint64_t;
    static constexpr VectorWidth width = VectorWidth::Bits128;
    static bool any(const Type& vector) { return (vector[0] | vector[1]) != 0; }
    template <class Kernel>
    [[gnu::flatten]] static void run(Kernel& kernel) {
        kernel();
    }
};

#if defined(__x86_64__)
struct Vector256 {
    using Type [[gnu::vector_size(32)]] = std::uint64_t;
    static constexpr VectorWidth width = VectorWidth::Bits256;
    [[gnu::target("avx2")]] static bool any(const Type& vector) {
        const auto bits = reinterpret_cast<__m256i>(vector);
        return _mm256_testz_si256(bits, bits) == 0;
    }
    template <class Kernel>
    [[gnu::target("avx2"), gnu::flatten]] static void run(Kernel& kernel) {
        kernel();
    }
};

struct Vector512 {
    using Type [[gnu::vector_size(64)]] = std::uint64_t;
    static constexpr VectorWidth width = VectorWidth::Bits512;
    [[gnu::target("avx512f")]] static bool any(const Type& vector) {
        const auto bits = reinterpret_cast<__m512i>(vector);
        return _mm512_test_epi64_mask(bits, bits) != 0;
    }
    template <class Kernel>
    [[gnu::target("avx512f"), gnu::flatten]] static void run(Kernel& kernel) {
        kernel();
    }
};
#endif

/// Calls `use` with the Vector type of a width that availableVectorWidths() lists.
template <class Use>
void withVector(VectorWidth width, const Use& use) {
    switch (width) {
#if defined(__x86_64__)
    case VectorWidth::Bits512: use(Vector512{}); break;
    case VectorWidth::Bits256: use(Vector256{}); break;
#endif
    case VectorWidth::Bits128: use(Vector128{}); break;
    default: use(Vector64{}); break;
    }
}

/// A plane's bits, held in vector registers.
template <class Vector>
struct Lanes {
    using Type = typename Vector::Type;
    static constexpr std::size_t count = vectorsPerPlane;
    static constexpr std::size_t groups = groupsPerPlane(Vector::width);

    alignas(sizeof(Type)) Type parts[count] = {};

    template <class Visit>
    [[gnu::always_inline]] static void eachPart(const Visit& visit) {
#pragma GCC unroll 4
        for (std::size_t i = 0; i < count; ++i)
            visit(i);
    }

    [[gnu::always_inline]] static Lanes load(const std::uint64_t* plane) {
        Lanes result;
        eachPart([&](std::size_t i) { result.parts[i] = reinterpret_cast<const Type*>(plane)[i]; });
        return result;
    }
    [[gnu::always_inline]] void store(std::uint64_t* plane) const {
        eachPart([&](std::size_t i) { reinterpret_cast<Type*>(plane)[i] = parts[i]; });
    }
    /// Loads a plane and leaves it empty.
    [[gnu::always_inline]] static Lanes take(std::uint64_t* plane) {
        const Lanes result = load(plane);
        Lanes().store(plane);
        return result;
    }
    [[gnu::always_inline]] void addTo(std::uint64_t* plane) const { (load(plane) | *this).store(plane); }
    [[gnu::always_inline]] void removeFrom(std::uint64_t* plane) const {
        load(plane).without(*this).store(plane);
    }

    [[gnu::always_inline]] bool any() const {
        alignas(sizeof(Type)) Type all = {};
        eachPart([&](std::size_t i) { all |= parts[i]; });
        return Vector::any(all);
    }

    [[gnu::always_inline]] Lanes operator&(const Lanes& other) const {
        Lanes result;
        eachPart([&](std::size_t i) { result.parts[i] = parts[i] & other.parts[i]; });
        return result;
    }
    [[gnu::always_inline]] Lanes operator|(const Lanes& other) const {
        Lanes result;
        eachPart([&](std::size_t i) { result.parts[i] = parts[i] | other.parts[i]; });
        return result;
    }
    [[gnu::always_inline]] Lanes operator^(const Lanes& other) const {
        Lanes result;
        eachPart([&](std::size_t i) { result.parts[i] = parts[i] ^ other.parts[i]; });
        return result;
    }
    [[gnu::always_inline]] Lanes without(const Lanes& other) const {
        Lanes result;
        eachPart([&](std::size_t i) { result.parts[i] = parts[i] & ~other.parts[i]; });
        return result;
    }
};

} // namespace backjump::analysis
