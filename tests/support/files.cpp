#include "support/files.hpp"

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
    return std::filesystem::path(SOURCE_FOLDER).parent_path() / "shared" / "data" / name;
}

void feedDamagedCopies(const std::string& bytes, const std::string& name,
                       const std::function<void(const std::filesystem::path&)>& read) {
    const ScratchFolder folder;
    std::mt19937 random(7);
    const std::array<std::string, 6> insertions{"-1", "99999999999", "\n", " ", "nan", "1e308"};
    int refused = 0;
    for (int trial = 0; trial < 240; ++trial) {
        std::string damaged = bytes;
        const std::size_t at = random() % damaged.size();
        if (trial % 4 == 0) {
            damaged.resize(at);
        } else if (trial % 4 == 1) {
            damaged[at] = static_cast<char>(random());
        } else if (trial % 4 == 2) {
            damaged.insert(at, insertions[random() % insertions.size()]);
        } else {
            damaged.erase(at, random() % 12);
        }
        try {
            read(folder.write(name, damaged));
        } catch (const InputError& error) {
            ++refused;
            EXPECT_FALSE(error.source().file.empty()) << error.what();
        } catch (const std::exception& error) {
            ADD_FAILURE() << "trial " << trial << " threw " << error.what();
        }
    }
    EXPECT_GT(refused, 0);
}

} // namespace thermarover::test
