#include "acceptance/running.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace thermarover::test {
namespace {

Finished runWithinTwoGigabytes(const std::filesystem::path& file) {
    return runProgram("prlimit", {"--as=2000000000", BUILD_FOLDER "/bin/thermarover-cli", "info", file});
}

std::string repeated(std::string_view text, int times) {
    return fmt::format("{}", fmt::join(std::vector(times, text), ""));
}

class Limits : public testing::Test {
protected:
    void SetUp() override {
        if (runWithinTwoGigabytes(folder.write("fine.xyz", "1 2 3\n")).errors.find("Sanitizer") != std::string::npos) {
            GTEST_SKIP() << "AddressSanitizer cannot run under a memory cap";
        }
    }

    static void expectRefusal(const std::filesystem::path& file, const std::string& cause) {
        const Finished run = runWithinTwoGigabytes(file);
        EXPECT_EQ(run.status, 2) << file;
        EXPECT_THAT(run.errors, AllOf(HasSubstr(file.filename().string()), HasSubstr(cause)));
    }

    const ScratchFolder folder;
};

TEST_F(Limits, AHeaderThatPromisesTooMuchIsRefused) {
    expectRefusal(folder.write("wide.pgm", "P5 30000 30000 255\nabc"), "400 million pixels");
    expectRefusal(folder.write("many.pcd", "FIELDS x y z\nSIZE 4 4 4\nTYPE F F F\nPOINTS 900000000\nDATA binary\nabc"),
                  "900");
    expectRefusal(folder.write("many.ply", "ply\nformat binary_little_endian 1.0\nelement vertex 900000000\n"
                                           "property float x\nproperty float y\nproperty float z\nend_header\nabc"),
                  "900");
    expectRefusal(folder.write("many.pts", "900000000\n1 2 3\n"), "900");
}

TEST_F(Limits, AThermogramOfOnePixelTooManyIsRefusedByItsHeader) {
    // A 16-bit grey PNG of 10,001 by 10,000 pixels.
    expectRefusal(
        folder.write("wide.png", std::string("\x89PNG\r\n\x1A\n\0\0\0\rIHDR\0\0\x27\x11\0\0\x27\x10\x10\0\0\0\0", 29)),
        "at most 100 million");
}

TEST_F(Limits, DeepNestingIsRefused) {
    expectRefusal(folder.write("deep.json", repeated("[", 1'000'000)), "nest");
    expectRefusal(folder.write("deep.yaml", "image: " + repeated("[", 1'000'000)), "nest");
}

TEST_F(Limits, AFileBeyondTheLimitOrTheMemoryIsRefused) {
    const auto file = folder.write("sparse.ply", "ply\n");
    std::filesystem::resize_file(file, 3'000'000'000);
    expectRefusal(file, "more than there is memory for");
    std::filesystem::resize_file(file, 17'000'000'000);
    expectRefusal(file, "16 GB");
}

} // namespace
} // namespace thermarover::test
