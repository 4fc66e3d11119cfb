#include "support/common/files.hpp"

#include "thermarover/core/files.hpp"

namespace thermarover::test {

TEST(Files, AnUnfinishedWriteLeavesTheOldFileAndNoLitter) {
    const ScratchFolder folder;
    const auto file = folder.write("a.txt", "old");
    {
        AtomicFile draft(file);
        draft.write("new");
    }
    EXPECT_EQ(readBytes(file), "old");
    EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder.path()), {}), 1);
}

TEST(Files, WritingThroughALinkKeepsTheLink) {
    const ScratchFolder folder;
    std::filesystem::create_symlink(folder.write("a.txt", "old"), folder / "link");
    writeFile(folder / "link", "new");
    EXPECT_EQ(readBytes(folder / "a.txt"), "new");
}

TEST(Files, ErrorsNameFileAndCause) {
    const ScratchFolder folder;
    EXPECT_THAT(errorOf([&] { readBytes(folder / "none"); }), AllOf(HasSubstr("none"), HasSubstr("no such file")));
    EXPECT_THAT(errorOf([&] { readBytes(folder.write("empty", "")); }), HasSubstr("is empty"));
    EXPECT_THAT(errorOf([&] { readBytes(folder.path()); }), HasSubstr("is a folder"));
    EXPECT_THAT(errorOf([&] { writeFile(folder / "none/a", "x"); }), HasSubstr("folder does not exist"));
}

} // namespace thermarover::test
