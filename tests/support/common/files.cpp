#include "support/common/files.hpp"

#include <fstream>
#include <random>

namespace thermarover::test {

ScratchFolder::ScratchFolder()
    : path_(std::filesystem::temp_directory_path() / ("thermarover тест " + std::to_string(std::random_device()()))) {
    std::filesystem::create_directories(path_);
}

ScratchFolder::~ScratchFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
}

std::filesystem::path ScratchFolder::write(const std::string& name, std::string_view bytes) const {
    std::ofstream(path_ / name, std::ios::binary) << bytes;
    return path_ / name;
}

std::filesystem::path fixture(const std::string& name) {
    return std::filesystem::path(SOURCE_FOLDER) / "tests" / "data" / name;
}

std::filesystem::path sharedData(const std::string& name) {
    return std::filesystem::path(TEST_DATA) / name;
}

} // namespace thermarover::test
