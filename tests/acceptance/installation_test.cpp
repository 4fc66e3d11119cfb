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
    const JsonValue facts = runProgram(cli, {"info", folder / "demo", "--json"}).json();
    EXPECT_EQ(facts["tours"].number(), 3);
    EXPECT_EQ(facts["missions"].number(), 1);

    const auto scan = folder.write("a.pcd", "FIELDS x y z\nPOINTS 1\nDATA ascii\n1 2 3\n");
    EXPECT_EQ(runProgram(cli, {"info", scan}).status, 0);
    std::filesystem::remove(folder / "moved/lib/thermarover/plugins/pcd.so");
    EXPECT_EQ(runProgram(cli, {"info", scan}).status, 2) << "it must not fall back on the build folder's plugins";
}

TEST(Installation, TheManualAndTheCompletionKnowTheCommands) {
    EXPECT_THAT(runCli({"--manual"}).output, AllOf(HasSubstr(".TH"), HasSubstr("retrofit"), HasSubstr("rooms")));
    const auto completionsOf = [](const std::string& words, int current) {
        return runProgram("bash", {"-c",
                                   "source \"$0\"; COMP_WORDS=(thermarover-cli " + words + "); COMP_CWORD=" +
                                       std::to_string(current) + "; _thermarover_cli; echo ${COMPREPLY[*]}",
                                   BUILD_FOLDER "/app/cli/completion.bash"})
            .output;
    };
    EXPECT_EQ(completionsOf("ret", 1), "retrofit\n");
    EXPECT_EQ(completionsOf("serve --ne", 2), "--network --new-links\n");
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
