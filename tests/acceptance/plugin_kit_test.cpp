#include "acceptance/running.hpp"

#include "thermarover/core/files.hpp"

#include <fmt/format.h>

#include <set>

namespace thermarover::test {

class PluginKit : public testing::Test {
protected:
    void SetUp() override {
        ASSERT_EQ(runProgram(CMAKE_PROGRAM, {"--install", BUILD_FOLDER, "--prefix", prefix}).status, 0);
    }

    void buildOutsideTheTree(const std::filesystem::path& source) const {
        const Finished configured =
            runProgram(CMAKE_PROGRAM, {"-S", source, "-B", built, "-GNinja", "-DCMAKE_PREFIX_PATH=" + prefix.string()});
        ASSERT_EQ(configured.status, 0) << configured.errors;
        const Finished made = runProgram(CMAKE_PROGRAM, {"--build", built, "--parallel", "2"});
        ASSERT_EQ(made.status, 0) << made.output;
    }

    Finished runWithPlugins(std::vector<std::string> arguments) const {
        arguments.insert(arguments.begin(),
                         {"THERMAROVER_PLUGIN_PATH=" + built.string(), prefix / "bin/thermarover-cli"});
        return runProgram("env", arguments);
    }

    Finished infoOf(const std::string& name, std::string_view text) const {
        return runWithPlugins({"info", folder.write(name, text), "--json"});
    }

    const ScratchFolder folder;
    const std::filesystem::path prefix = folder / "usr";
    const std::filesystem::path built = folder / "built";
};

TEST_F(PluginKit, APluginOfEachKindBuildsAgainstItAndWorks) {
    ASSERT_NO_FATAL_FAILURE(buildOutsideTheTree(prefix / "share/doc/thermarover/example-plugin"));

    EXPECT_EQ(infoOf("model.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n").json()["points"].number(), 3);
    EXPECT_THAT(infoOf("model.obj", "v 0 0 0\nv 1\n").errors, HasSubstr("line 2"));
    EXPECT_EQ(runCli({"info", folder / "model.obj"}).status, 2) << "the product itself reads no OBJ";

    const auto walls = folder.write("room.walls", "x1,y1,x2,y2\n0,0,6,0\n6,0,6,4\n6,4,0,4\n0,4,0,0\n");
    const Finished network = runWithPlugins({"network", walls, "--json"});
    ASSERT_EQ(network.status, 0) << network.errors;
    EXPECT_EQ(network.json()["rooms"].items().size(), 1U);

    EXPECT_NEAR(infoOf("a.kelvin", "KELVIN 2 2\n290 291 292 303.15\n").json()["max_c"].number(), 30, 0.01);
    EXPECT_THAT(infoOf("a.kelvin", "KELVIN\n").errors, HasSubstr("its size"));

    std::string wall = "x y z temperature\n";
    for (int column = 0; column < 50; ++column) {
        for (int row = 0; row < 50; ++row) {
            wall += fmt::format("{} 1 {} 20\n", column * 0.02, row * 0.02);
        }
    }
    const Finished meshed = runWithPlugins({"inspect", folder.write("wall.xyz", wall), "--mesh", folder / "wall.stl"});
    ASSERT_EQ(meshed.status, 0) << meshed.errors;
    EXPECT_THAT(readText(folder / "wall.stl"), HasSubstr("outer loop"));

    const auto record = folder / "air.sqlite";
    const Finished recorded = runWithPlugins({"record", "thermometer:?celsius=19", "-o", record, "--seconds", "2"});
    ASSERT_EQ(recorded.status, 0) << recorded.errors;
    EXPECT_GE(resultOf({"info", record})["readings"].number(), 1);
}

TEST_F(PluginKit, ShipsTheCodeOfEveryHeaderThatItInstalls) {
    std::string includes;
    std::set<std::string> modules;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(prefix / "include")) {
        if (entry.is_regular_file()) {
            includes += fmt::format("#include \"{}\"\n", entry.path().string());
            modules.insert(entry.path().parent_path().filename());
        }
    }
    EXPECT_EQ(modules.erase("drawing"), 1U) << "the released name of architect_plans must stay";

    std::string archives;
    for (const std::string& module : modules) {
        archives += fmt::format(" \"{}/lib/thermarover/libthermarover_{}.a\"", prefix.string(), module);
    }
    createFolder(folder / "all");
    folder.write("all/all.cpp", includes);
    folder.write("all/CMakeLists.txt", fmt::format(R"(cmake_minimum_required(VERSION 3.22)
project(All LANGUAGES CXX)
find_package(Thermarover REQUIRED)
add_library(everything MODULE all.cpp)
target_link_libraries(everything -Wl,--no-undefined -Wl,--whole-archive {} -Wl,--no-whole-archive Thermarover::plugin)
)",
                                                   archives));
    buildOutsideTheTree(folder / "all");
}

} // namespace thermarover::test
