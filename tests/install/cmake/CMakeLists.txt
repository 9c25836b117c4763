cmake_minimum_required(VERSION 3.13)
project(fyffe C)

find_package(reliab 1.0 REQUIRED)

add_executable(fyffe fyffe.c)
target_link_libraries(fyffe PRIVATE reliab::reliab)

add_executable(fyffe-static fyffe.c)
target_link_libraries(fyffe-static PRIVATE reliab::static)
