#include "thermarover/project/project_store.hpp"
#include "thermarover/sample_project/sample_project.hpp"

#include <iostream>

int main() {
    using namespace thermarover;
    try {
        Project project = makeSampleProject({.timeLimit = 0.1});
        driveSampleRounds(project);
        saveProject(project, sampleRoundsFolder());
        return 0;
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        return 1;
    }
}
