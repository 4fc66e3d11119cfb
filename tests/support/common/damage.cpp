#include "support/common/files.hpp"

#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <random>

// libFuzzer's, which only the sanitized build links.
// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" [[gnu::weak]] int LLVMFuzzerRunDriver(int* argc, char*** argv,
                                                 int (*test)(const std::uint8_t*, std::size_t));

namespace thermarover::test {
namespace {

/// Runs libFuzzer in a process of its own, since it ends the one that it runs in. The inputs that make `read` fail are
/// left in the working folder.
void fuzz(const std::string& bytes, const std::string& name, const FileReader& read, const std::string& seconds) {
    ASSERT_NE(&LLVMFuzzerRunDriver, nullptr) << "this build has no libFuzzer; use packaging/fuzz";
    const ScratchFolder corpus;
    const ScratchFolder folder;
    static std::function<void(std::string_view)> target;
    target = [&](std::string_view input) {
        try {
            read(folder.write(name, input));
        } catch (const InputError&) {
            // That is a right answer to a damaged file.
        }
    };
    const pid_t child = fork();
    if (child == 0) {
        // Plugins must be loaded before libFuzzer looks at what is covered.
        target(bytes);
        corpus.write("seed", bytes);
        std::vector<std::string> words{name,
                                       corpus.path(),
                                       "-max_total_time=" + seconds,
                                       "-timeout=20",
                                       "-rss_limit_mb=4000",
                                       "-malloc_limit_mb=2000",
                                       "-artifact_prefix=" + name + "-",
                                       "-verbosity=0",
                                       "-print_funcs=0",
                                       "-print_final_stats=1",
                                       "-detect_leaks=0"};
        std::vector<char*> pointers;
        std::ranges::transform(words, std::back_inserter(pointers), [](std::string& word) { return word.data(); });
        int count = static_cast<int>(pointers.size());
        char** arguments = pointers.data();
        _exit(LLVMFuzzerRunDriver(&count, &arguments, [](const std::uint8_t* data, std::size_t size) {
            target({reinterpret_cast<const char*>(data), size});
            return 0;
        }));
    }
    int status = -1;
    waitpid(child, &status, 0);
    EXPECT_EQ(status, 0) << name;
}

enum class Damage { Truncation, ChangedByte, Insertion, Deletion };
constexpr int damageKinds = 4;

std::string damaged(std::string bytes, Damage damage, std::mt19937& random) {
    const std::array<std::string, 6> insertions{"-1", "99999999999", "\n", " ", "nan", "1e308"};
    const std::size_t at = random() % bytes.size();
    switch (damage) {
    case Damage::Truncation:
        bytes.resize(at);
        break;
    case Damage::ChangedByte:
        bytes[at] = static_cast<char>(random());
        break;
    case Damage::Insertion:
        bytes.insert(at, insertions[random() % insertions.size()]);
        break;
    case Damage::Deletion:
        bytes.erase(at, random() % 12);
        break;
    }
    return bytes;
}

} // namespace

void feedDamagedCopies(const std::string& bytes, const std::string& name, const FileReader& read) {
    if (const char* seconds = std::getenv("THERMAROVER_FUZZ_SECONDS")) {
        fuzz(bytes, name, read, seconds);
        return;
    }
    const ScratchFolder folder;
    std::mt19937 random(7);
    int refused = 0;
    for (int trial = 0; trial < 240; ++trial) {
        try {
            read(folder.write(name, damaged(bytes, static_cast<Damage>(trial % damageKinds), random)));
        } catch (const InputError& error) {
            ++refused;
            EXPECT_FALSE(error.source().file.empty()) << error.what();
        } catch (const std::exception& error) {
            ADD_FAILURE() << name << ": trial " << trial << " threw " << error.what();
        }
    }
    EXPECT_GT(refused, 0) << name;
}

} // namespace thermarover::test
