#include "acceptance/running.hpp"

#include "thermarover/core/installation.hpp"

namespace thermarover::test {

TEST(Installation, RunsFromWhereverItIsPut) {
    const ScratchFolder folder;
    ASSERT_EQ(runProgram(CMAKE_PROGRAM, {"--install", BUILD_FOLDER, "--prefix", folder / "first"}).status, 0);
    std::filesystem::rename(folder / "first", folder / "moved");
    const auto cli = folder / "moved/bin/thermarover-cli";
    const Finished demo = runProgram(cli, {"demo", "-o", folder / "demo"});
    ASSERT_EQ(demo.status, 0) << demo.errors;
    EXPECT_EQ(runProgram(cli, {"info", folder / "demo", "--json"}).json()["tours"].number(), 3);

    const auto scan = folder.write("a.pcd", "FIELDS x y z\nPOINTS 1\nDATA ascii\n1 2 3\n");
    EXPECT_EQ(runProgram(cli, {"info", scan}).status, 0);
    std::filesystem::remove(folder / "moved/lib/thermarover/plugins/pcd.so");
    EXPECT_EQ(runProgram(cli, {"info", scan}).status, 2) << "it must not fall back on the build folder's plugins";
}

TEST(Installation, NothingLinksQt5) {
    std::vector<std::filesystem::path> binaries{BUILD_FOLDER "/bin/thermarover", BUILD_FOLDER "/bin/thermarover-cli"};
    binaries.insert(binaries.end(), std::filesystem::directory_iterator(pluginFolder()), {});
    EXPECT_GE(binaries.size(), 6U);
    for (const auto& binary : binaries) {
        EXPECT_THAT(runProgram("ldd", {binary}).output, AllOf(HasSubstr("libQt6Core"), testing::Not(HasSubstr("Qt5"))))
            << binary;
    }
}

} // namespace thermarover::test
