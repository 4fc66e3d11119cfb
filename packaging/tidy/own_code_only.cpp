// A plugin for clang-tidy that makes its checks pass over the headers of other libraries.
//
// clang-tidy 16 runs every check on all of Qt, Eigen and the standard library in each file, and then throws those
// findings away. That takes most of its time.

#include <clang-tidy/ClangTidyCheck.h>
#include <clang-tidy/ClangTidyModule.h>
#include <clang-tidy/ClangTidyModuleRegistry.h>

#include <vector>

namespace {

using clang::ast_matchers::MatchFinder;
using namespace clang::tidy;

class OwnCodeOnly : public ClangTidyCheck {
public:
    using ClangTidyCheck::ClangTidyCheck;

    // The whole file is matched before anything in it is visited, so the scope that is set here holds for all checks.
    void registerMatchers(MatchFinder* finder) override {
        finder->addMatcher(clang::ast_matchers::translationUnitDecl(), this);
    }

    void check(const MatchFinder::MatchResult& match) override {
        std::vector<clang::Decl*> own;
        for (clang::Decl* declaration : match.Context->getTranslationUnitDecl()->decls()) {
            const clang::SourceLocation place = match.SourceManager->getExpansionLoc(declaration->getLocation());
            if (place.isValid() && !match.SourceManager->isInSystemHeader(place)) {
                own.push_back(declaration);
            }
        }
        match.Context->setTraversalScope(own);
    }
};

class Checks : public ClangTidyModule {
public:
    void addCheckFactories(ClangTidyCheckFactories& factories) override {
        factories.registerCheck<OwnCodeOnly>("thermarover-own-code-only");
    }
};

const ClangTidyModuleRegistry::Add<Checks> registration("thermarover", "Passes over other libraries' headers");

} // namespace
