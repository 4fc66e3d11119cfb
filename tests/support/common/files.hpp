#pragma once

#include "thermarover/core/error.hpp"

#include <gmock/gmock.h>

#include <functional>

namespace thermarover::test {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::UnorderedElementsAre;

/// A new folder, with a space and another script in its name, that is removed with all in it.
class ScratchFolder {
public:
    ScratchFolder();
    ScratchFolder(const ScratchFolder&) = delete;
    ScratchFolder& operator=(const ScratchFolder&) = delete;
    ~ScratchFolder();

    const std::filesystem::path& path() const { return path_; }
    std::filesystem::path operator/(const std::string& name) const { return path_ / name; }
    std::filesystem::path write(const std::string& name, std::string_view bytes) const;

private:
    std::filesystem::path path_;
};

/// A file of tests/data.
std::filesystem::path fixture(const std::string& name);

/// A file of the public data sets in THERMAROVER_TEST_DATA, which may be absent.
std::filesystem::path sharedData(const std::string& name = {});

/// The message of the `Error` that `work` throws; "(nothing thrown)" if there is none.
template <typename Error = InputError>
std::string errorOf(const std::function<void()>& work) {
    try {
        work();
    } catch (const Error& error) {
        return error.what();
    }
    return "(nothing thrown)";
}

using FileReader = std::function<void(const std::filesystem::path&)>;

/// Gives `read` many damaged copies of `bytes`. It may take or refuse each, but only with an InputError.
/// Under packaging/fuzz it makes `read` a libFuzzer target instead, if the test has "Damage" in its name.
void feedDamagedCopies(const std::string& bytes, const std::string& name, const FileReader& read);

} // namespace thermarover::test

#define SKIP_WITHOUT_SHARED_DATA()                                                                                     \
    if (!std::filesystem::exists(thermarover::test::sharedData()))                                                     \
    GTEST_SKIP() << "The public data sets are not in " << thermarover::test::sharedData()
