import os
import subprocess
import unittest
from pathlib import Path

from harness import BUILD, IS_SANITIZED, ROOT, ProgramTest, not_on_windows


def output_of(*words, **variables):
    return subprocess.check_output(words, text=True, env={**os.environ, **variables})


@unittest.skipIf(IS_SANITIZED, "a sanitized library needs a sanitized client")
@not_on_windows("it builds and installs for Linux")
class Install(ProgramTest):
    def test_clients_build_against_the_installed_copy(self):
        prefix, client = Path("prefix").resolve(), ROOT / "tests/client"
        output_of("cmake", "--install", BUILD, "--prefix", prefix)
        self.assertTrue((prefix / "share/man/man1/mlp-length.1").exists())
        library = next(prefix.rglob("libmlp.so"))
        flags = output_of("pkg-config", "--cflags", "--libs", "mlp",
                          PKG_CONFIG_PATH=str(library.parent / "pkgconfig"))
        output_of("gcc", "-std=c11", "-Wall", "-Werror", client / "client.c", *flags.split())
        output_of("cmake", "-S", client, "-B", "b", f"-DCMAKE_PREFIX_PATH={prefix}")
        output_of("cmake", "--build", "b")
        for program in ("./a.out", "b/client"):
            self.assertEqual(output_of(program, "mask.png", LD_LIBRARY_PATH=str(library.parent)),
                             f"3 {self.column('perimeter', 'mask.png')[0]}\n")

    def test_only_the_header_is_exported(self):
        names = output_of("nm", "-D", "--defined-only", "-j", BUILD / "libmlp.so").split()
        header = (ROOT / "include/mlp/mlp.h").read_text()
        self.assertEqual(len(names), header.count("\nMLP_API "))
        self.assertTrue(all(name.startswith("mlp_") and name + "(" in header for name in names))
        self.assertNotIn("cairo", output_of("ldd", BUILD / "libmlp.so"))

    def test_the_debian_package_runs_on_its_own(self):
        output_of("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", os.getcwd())
        package = next(Path().glob("mlp-length_*.deb"))
        self.assertIn("libtiff", output_of("dpkg-deb", "--field", package, "Depends"))
        output_of("dpkg-deb", "--extract", package, "root")
        self.assertEqual(output_of("root/usr/bin/mlp-length", "mask.png", "-q"),
                         self.call("mask.png"))

    def test_the_header_suits_a_strict_cpp_compiler(self):
        self.save("a.cpp", "#include <mlp/mlp.h>\nint main() { mlp_options o = MLP_OPTIONS_INIT; "
                           "return o.size != sizeof o || o.levels; }\n")
        output_of("g++", "-Wall", "-Wextra", "-pedantic", "-Werror", f"-I{ROOT}/include", "a.cpp")
        output_of("./a.out")

    def test_a_static_and_portable_build_within_another_project(self):
        self.save("CMakeLists.txt", f"""
            cmake_minimum_required(VERSION 3.21)
            project(parent C)
            add_subdirectory("{ROOT}" mlp)
            add_executable(client "{ROOT}/tests/client/client.c")
            target_link_libraries(client PRIVATE mlp::mlp)""")
        output_of("cmake", "-B", "b", "-DBUILD_SHARED_LIBS=OFF", "-DMLP_PORTABLE=ON",
                  "-DMLP_PROGRAM=ON", "-DMLP_USE_LTO=OFF")
        output_of("cmake", "--build", "b", "--parallel", "2")
        self.assertIn("CMAKE_BUILD_TYPE:STRING=\n", Path("b/CMakeCache.txt").read_text())
        self.assertEqual([*Path("b").rglob("CPack*"), *Path("b").rglob("CTest*")], [])
        self.assertNotIn("libmlp", output_of("ldd", "b/client"))
        self.assertEqual(output_of("b/client", "mask.png"),
                         f"3 {self.column('perimeter', 'mask.png')[0]}\n")
        self.assertNotIn("xattr", output_of("nm", "b/mlp/mlp-length"))
        self.save("r.csv", "old")
        output_of("sh", "-c", "cat mask.png | b/mlp/mlp-length - -o r.csv")
        self.assertEqual(Path("r.csv").read_text(),
                         self.call("-", "--format", "csv", input=Path("mask.png").read_bytes()))
